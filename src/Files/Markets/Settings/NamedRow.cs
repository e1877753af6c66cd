using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets.Settings;

/// <summary>One item or product as it is written: under its name in a mapping, as an entry of a list, or as a row of a table.</summary>
/// <param name="Name">What buyers call it.</param>
/// <param name="NamePlace">Where the name stands.</param>
/// <param name="Settings">A record of keys, or the short form.</param>
/// <param name="Row">The row for which to read the settings.</param>
/// <param name="Each">The table, if it comes from one.</param>
internal sealed record NamedRow(string Name, Place NamePlace, Value Settings, int Row = 0, EachTable? Each = null)
{
    public string Whereabouts => Each is null ? $"on line {NamePlace.Node.At.Line}" : $"in {Each.Place(Row)}";

    /// <summary>Null for the short form, and where the key is left out.</summary>
    public Value? Find(string key) =>
        Settings is MappingValue record && record.Find(key) is { } found && !found.IsLeftOut(Row) ? found : null;

    public double? Number(string key) => Find(key)?.Get<double>(Row);
}
