using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Bids;

/// <summary>What each column of a bids table is for.</summary>
internal sealed class BidColumns
{
    public static readonly ColumnName BuyerHeader = new("buyer");

    public BidColumns(Table table, Market market, NameIndex items, List<string> errors)
    {
        Buyer = table.Find(BuyerHeader);
        Dictionary<int, int> columnOf = [];
        List<int> unknown = [];
        for (int column = 0; column < table.Width; column++)
        {
            string header = table.Header(column);
            if (column == Buyer)
                continue;

            // An item that is really called id keeps its column, unless an earlier one has it already.
            int item = items.Find(header);
            if (LooseText.Key(header) == "id" && Id is null && (item < 0 || items.Names[item] != header || columnOf.ContainsKey(item)))
                Id = column;
            else if (item >= 0 && !columnOf.TryAdd(item, column))
                errors.Add(
                    $"{table.Name}: columns {columnOf[item] + 1} and {column + 1} are both for the item {Phrases.Quote(items.Names[item])}. "
                        + "Keep one of them."
                );
            else if (item < 0)
                unknown.Add(column);
        }

        (Items, Values) = ([.. columnOf.Keys], [.. columnOf.Values]);
        string[] absent = [.. market.Items.Where(item => !columnOf.ContainsKey(item.Index)).Select(item => item.Name)];
        List<string> ignored = [.. unknown.Where(column => IsHarmless(table, column, items, absent, errors)).Select(table.Label)];
        if (Items.Length == 0 && table.RowCount > 0)
            errors.Add(
                $"{table.Name}: no column is named after an item{(ignored.Count > 0 ? $" (there is {ignored[0]})" : "")}. "
                    + $"Head the values with {Phrases.List(items.Names, "or")}."
            );
        if (errors.Count > 0)
            return;

        if (ignored.Count > 0)
            table.Warn($"{table.Name}: ignored {string.Join(", ", ignored.Take(100))}. Only buyer, id and the market's items are read.");
        if (absent.Length > 0 && table.RowCount > 0)
            table.Warn(
                $"{table.Name}: there is no column for {Phrases.List(absent, "or")}, so nobody bids on {(absent.Length == 1 ? "it" : "them")}."
            );
    }

    public int Buyer { get; }

    public int? Id { get; }

    /// <summary>The positions of the items that have a column.</summary>
    public int[] Items { get; }

    /// <summary>The column of each of those items.</summary>
    public int[] Values { get; }

    /// <summary>
    /// Whether an unknown column is worth a warning and no more. One that would change the sale if it were read is an error.
    /// </summary>
    private static bool IsHarmless(Table table, int column, NameIndex items, string[] absent, List<string> errors)
    {
        string header = table.Header(column),
            key = LooseText.Key(header);
        if (header.Length == 0)
            return Enumerable.Range(0, table.RowCount).Any(row => !table.Cell(row, column).IsEmpty);

        string? fault =
            key == "budget" ? $"this column cannot take effect. {Bidders.PublicBudgets} Remove it."
            : key is "id" or "buyer" ? $"there are two columns {Phrases.Quote(key)}. Keep one of them."
            : items.IsAmbiguous(header) ? items.Explain(header, "item")
            : errors.Count < 100 && Spelling.DidYouMean(header, absent) is { Length: > 0 } guess ? $"there is no such item.{guess}"
            : null;
        if (fault is not null)
            errors.Add($"{table.Name}, {table.Label(column)}: {fault}");
        return fault is null;
    }
}
