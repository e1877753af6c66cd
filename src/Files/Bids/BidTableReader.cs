using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Bids;

/// <summary>Reads a table of bids, and checks all of it before any bid is handed on.</summary>
internal static class BidTableReader
{
    private const int MostErrorsShown = 30;

    /// <summary>The bids in the table's order.</summary>
    public static IReadOnlyList<Bid> Read(string path, Market market, BidOptions options, Action<string> warn)
    {
        Table table = new TableFile(path, path, warn).Open(
            [BidColumns.BuyerHeader],
            new()
            {
                Sheet = options.Sheet,
                Decimal = options.Decimal,
                AreFlags = true,
            },
            warn
        );
        Bidders bidders = new(market, warn);
        List<string> errors = [];
        BidColumns columns = new(table, market, bidders.Items, errors);
        int[] groups = ReadBuyers(table, columns.Buyer, market, bidders, errors);
        string?[] ids = ReadIds(table, columns.Id, options.RequireIds, errors);
        BidTime[]? times = market.Season is { } season ? ReadTimes(table, columns.Time, season, errors) : null;
        double[][] values = Array.ConvertAll(columns.Values, column => ReadValues(table, column, errors));
        if (errors.Count > MostErrorsShown)
            errors = [.. errors[..MostErrorsShown], $"{table.Name}: and {Phrases.Counted(errors.Count - MostErrorsShown, "more error")}."];
        if (errors.Count > 0)
            throw new InputException(string.Join('\n', errors));

        Bid[] bids = new Bid[table.RowCount];
        double[] byItem = new double[market.Items.Count + market.Products.Count];
        int row = 0;
        Func<string> place = () => table.Place(row);
        for (; row < bids.Length; row++)
        {
            for (int index = 0; index < values.Length; index++)
                byItem[columns.Items[index]] = double.IsNaN(values[index][row]) ? 0 : values[index][row];
            bids[row] = bidders.Take(groups[row], ids[row], byItem, columns.Items, place);
            if (times is not null)
                bids[row] = bids[row] with { Time = times[row] };
        }

        return bids;
    }

    private static int[] ReadBuyers(Table table, int column, Market market, Bidders bidders, List<string> errors)
    {
        int[] groups = new int[table.RowCount],
            rowsOf = new int[market.Groups.Count];
        List<int> firstTooMany = [];
        RowProblems unknown = new(),
            tooMany = new();
        for (int row = 0; row < groups.Length; row++)
        {
            string name = table.Cell(row, column).ToString();
            if ((groups[row] = bidders.Find(name)) < 0)
                unknown.Add(row, at =>
                    $"{table.Place(at)}: "
                    + $"{(name.Length == 0 ? "the buyer's cell is empty. Name an entry of the market." : bidders.ExplainUnknown(name))}"
                );
            else if (market.Season is null && rowsOf[groups[row]]++ == market.Groups[groups[row]].Count)
                firstTooMany.Add(row);
        }

        foreach (int row in firstTooMany)
        {
            BuyerGroup group = market.Groups[groups[row]];
            tooMany.Add(row, at =>
                $"{table.Place(at)}: too many rows for {Phrases.Quote(group.Name)}: it has {Phrases.Figure(rowsOf[groups[at]])}, "
                + $"but its count is {Phrases.Figure(group.Count)}. Remove rows, or raise the count in the market."
            );
        }

        errors.AddRange([.. unknown.Lines, .. tooMany.Lines]);
        return groups;
    }

    private static string?[] ReadIds(Table table, int? found, bool required, List<string> errors)
    {
        string?[] ids = new string?[table.RowCount];
        if (found is not int column)
        {
            if (required && ids.Length > 0)
                errors.Add($"{table.Name}: there is no column 'id'. {Bidders.IdNeeded}");
            return ids;
        }

        Dictionary<string, int> firstRows = [];
        RowProblems empty = new(),
            repeated = new();
        for (int row = 0; row < ids.Length; row++)
        {
            if (table.Cell(row, column) is not { IsEmpty: false } cell)
            {
                if (required)
                    empty.Add(row, at => $"{table.Place(at)}: the id is empty. {Bidders.IdNeeded}");
            }
            else if (!firstRows.TryAdd(ids[row] = cell.ToString(), row))
            {
                repeated.Add(row, at =>
                    $"{table.Place(at)}: duplicate id {Phrases.Quote(ids[at])}: "
                    + $"it is also in row {table.Line(firstRows[ids[at]!])}. Give each bid its own."
                );
            }
        }

        errors.AddRange([.. empty.Lines, .. repeated.Lines]);
        return ids;
    }

    private static BidTime[] ReadTimes(Table table, int? found, Season season, List<string> errors)
    {
        BidTime[] times = new BidTime[table.RowCount];
        if (found is not int column)
        {
            if (times.Length > 0)
                errors.Add($"{table.Name}: there is no column 'time'. In a season each bid needs one: give {BidTime.Expected(season)}.");
            return times;
        }

        RowProblems wrong = new();
        try
        {
            for (int row = 0; row < times.Length; row++)
            {
                string text = table.Cell(row, column).ToString();
                times[row] = BidTime.ParseDate(text, season) ?? new(table.Numbers(column).Values[row] + 0.0);
                string? fault = double.IsNaN(times[row].Number)
                    ? $"{(text.Length == 0 ? "an empty cell" : Phrases.Quote(text))} is no time in this season. "
                        + $"Give {BidTime.Expected(season)}."
                    : times[row].Fault(season);
                if (fault is not null)
                    wrong.Add(row, at => $"{table.Place(at, column)}: {fault}");
            }
        }
        catch (InputException refusal)
        {
            errors.Add(refusal.Message);
        }

        errors.AddRange(wrong.Lines);
        return times;
    }

    /// <summary>NaN stands for an empty cell.</summary>
    private static double[] ReadValues(Table table, int column, List<string> errors)
    {
        try
        {
            NumberColumn numbers = table.Numbers(column);
            numbers.RequireOneCurrency(Enumerable.Range(0, table.RowCount));
            double[] values = numbers.Values;
            RowProblems wrong = new();
            for (int row = 0; row < values.Length; row++)
            {
                if (double.IsNaN(values[row]) && !table.Cell(row, column).IsEmpty)
                    wrong.Add(row, at => $"{numbers.Explain(at)} An empty cell is a bid of zero.");
                else if (values[row] is < 0 or > Limits.Money)
                    wrong.Add(row, at => $"{table.Place(at, column)}: {Bidders.Fault(values[at])}");
            }

            errors.AddRange(wrong.Lines);
            return values;
        }
        catch (InputException refusal)
        {
            errors.Add(refusal.Message);
            return [];
        }
    }
}
