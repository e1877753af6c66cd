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

            // An item that is really called id or time keeps its column, unless an earlier one has it already.
            int item = items.Find(header);
            bool isFree = item < 0 || items.Names[item] != header || columnOf.ContainsKey(item);
            if (LooseText.Key(header) == "id" && Id is null && isFree)
                Id = column;
            else if (LooseText.Key(header) == "time" && market.Season is not null && Time is null && isFree)
                Time = column;
            else if (item >= 0 && !columnOf.TryAdd(item, column))
                errors.Add(
                    $"{table.Name}: columns {columnOf[item] + 1} and {column + 1} are both for the item "
                        + $"{Phrases.Quote(items.Names[item])}. Keep one of them."
                );
            else if (item < 0)
                unknown.Add(column);
        }

        (Items, Values) = ([.. columnOf.Keys], [.. columnOf.Values]);
        string[] absent = [.. Biddable(market).Where(item => !columnOf.ContainsKey(item.Index)).Select(item => item.Name)];
        if (Time is not null && unknown.Exists(column => LooseText.Key(table.Header(column)) == "time"))
            errors.Add($"{table.Name}: there are two columns 'time'. Keep one of them.");
        List<string> ignored = [.. unknown.Where(column => IsHarmless(table, column, items, absent, errors)).Select(table.Label)];
        if (Items.Length == 0 && table.RowCount > 0)
            errors.Add(
                $"{table.Name}: no column is named after an item{(ignored.Count > 0 ? $" (there is {ignored[0]})" : "")}. "
                    + $"Head the values with {Phrases.List(items.Names, "or")}."
            );
        if (errors.Count > 0)
            return;

        if (ignored.Count > 0)
        {
            string read = market.Season is null ? "buyer, id" : "buyer, id, time";
            string goods = market.Products.Count == 0 ? "items" : "items and products";
            table.Warn($"{table.Name}: ignored {string.Join(", ", ignored.Take(100))}. Only {read} and the market's {goods} are read.");
        }

        if (absent.Length > 0 && table.RowCount > 0)
            table.Warn(
                $"{table.Name}: there is no column for {Phrases.List(absent, "or")}, "
                    + $"so nobody bids on {(absent.Length == 1 ? "it" : "them")}."
            );
    }

    public int Buyer { get; }

    public int? Id { get; }

    /// <summary>Null outside a season.</summary>
    public int? Time { get; }

    /// <summary>The positions of the items that have a column.</summary>
    public int[] Items { get; }

    /// <summary>The column of each of those items.</summary>
    public int[] Values { get; }

    /// <summary>Where there are products, many items are only their parts, and need no column.</summary>
    private static IEnumerable<Item> Biddable(Market market) =>
        market.Products.Count == 0 ? market.Items : market.Groups.SelectMany(group => group.Buyer.Items).Distinct();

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
