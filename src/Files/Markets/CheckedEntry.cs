using ExAnte.Engine.Markets;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets;

/// <summary>A buyer entry that is ready for its model.</summary>
/// <param name="Entry">What its groups share.</param>
/// <param name="Model">The model that builds them.</param>
/// <param name="Settings">The model's own keys.</param>
/// <param name="Count">The buyers in each group, where the entry says.</param>
/// <param name="Each">The entry's table, if it has one.</param>
/// <param name="RowNames">Empty where the table names no row, and null for a row that it leaves unnamed.</param>
internal sealed record CheckedEntry(
    MarketEntry Entry,
    IBuyerModel Model,
    MappingValue Settings,
    Value? Count,
    EachTable? Each,
    string?[] RowNames
)
{
    /// <summary>Under 'group-by', all the rows of one buyer count as one here, and in the members below.</summary>
    public int RowCount => Each?.BuyerCount ?? 1;

    /// <summary>In a season, in place of the count.</summary>
    public Value? Arrivals { get; init; }

    public int CountOf(int row) => Arrivals is null ? (int)(Count?.Get<double>(TableRow(row)) ?? 1) : 0;

    public Arrivals? ArrivalsOf(int row) => Arrivals?.Get<Arrivals>(TableRow(row));

    public int TableRow(int row) => Each?.FirstRowOf(row) ?? row;

    public bool IsNumbered(int row) => Each is not null && row >= 0 && row < RowCount && (RowNames.Length == 0 || RowNames[row] is null);

    public string NameOf(int row) =>
        Each is null ? Entry.Name
        : IsNumbered(row) ? $"{Entry.Name}#{row + 1}"
        : RowNames[row]!;
}
