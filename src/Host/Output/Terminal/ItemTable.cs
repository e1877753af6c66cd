using ExAnte.Engine.Common;

namespace ExAnte.Host.Output.Terminal;

internal static class ItemTable
{
    private const int MostShown = 20;

    /// <summary>A row for each of the first items: its name, its supply and then the given cells. The rest are counted.</summary>
    public static void Items(this TextOutput output, IReadOnlyList<Item> items, Column[] columns, Func<Item, string[]> cells)
    {
        string[] Row(Item item) => [item.Name, Figures.Count(item.Supply), .. cells(item)];
        output.Table(["Item", Column.Number("Supply"), .. columns], items.Take(MostShown).Select(Row));
        if (items.Count > MostShown)
            output.Paragraph($"And {Figures.Count(items.Count - MostShown, "more item")}; --json lists them all.");
    }
}
