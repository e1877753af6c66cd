using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets;

/// <summary>Keeps the names of entries and rows unique across a market, since bids refer to buyers by name.</summary>
internal sealed class BuyerNames
{
    private readonly Dictionary<string, (Source Source, int Row)> _taken = [];

    public void Add(string name, Place place, Scope scope)
    {
        if (!_taken.TryAdd(name, (new(place, null), 0)))
            scope.Error(place, Duplicate(name));
    }

    /// <summary>Takes a table's names, with null for an empty cell.</summary>
    public string?[] AddRows(Table table, int column, Place place, EachTable each)
    {
        string?[] names = new string?[each.BuyerCount];
        Source source = new(place, each);
        RowProblems repeated = new();
        Func<int, string> explain = buyer => $"{table.Place(each.FirstRowOf(buyer), column)}: {Duplicate(names[buyer]!)}";
        for (int buyer = 0; buyer < names.Length; buyer++)
        {
            int row = each.FirstRowOf(buyer);
            if (table.Cell(row, column).IsEmpty || table.IsMarkedMissing(row, column))
                continue;
            names[buyer] = table.Cell(row, column).ToString();
            if (!_taken.TryAdd(names[buyer]!, (source, row)))
                repeated.Add(buyer, explain);
        }

        RowProblems.ThrowIfAny(repeated);
        return names;
    }

    /// <summary>Rows named as entry#1, entry#2 are too many to store, so the typed names are held against that pattern.</summary>
    public void CheckNumberedRows(List<CheckedEntry> entries, Scope scope)
    {
        ILookup<string, CheckedEntry>? byName = null;
        foreach (var (name, (source, _)) in _taken)
        {
            int mark = name.LastIndexOf('#');
            if (mark < 0 || !int.TryParse(name.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
                continue;
            byName ??= entries.ToLookup(entry => entry.Entry.Name);
            if (byName[name[..mark]].Any(entry => entry.IsNumbered(number - 1) && entry.NameOf(number - 1) == name))
                scope.Error(
                    source.Place,
                    $"duplicate name {Phrases.Quote(name)}: an unnamed row of {Phrases.Quote(name.AsSpan(0, mark))} "
                        + "is called that. Rename it."
                );
        }
    }

    private string Duplicate(string name)
    {
        var (source, row) = _taken[name];
        return $"duplicate name {Phrases.Quote(name)}: "
            + $"it is also {(source.Each is null ? $"the entry on line {source.Place.Node.At.Line}" : $"in {source.Each.Place(row)}")}. "
            + "Give every entry and row a name of its own.";
    }

    private sealed record Source(Place Place, EachTable? Each);
}
