using ExAnte.Engine.Common;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

/// <summary>A mapping whose keys the user chooses: items, or any names.</summary>
internal sealed class MappingForm(TextForm key, Form value) : Form
{
    public override string Expected =>
        key is ItemForm ? "a mapping from items, written as {item: ...}" : "a mapping, written as {name: ...}";

    public Form Element => value;

    public bool MayBeEmpty { get; init; }

    public override Value? Bind(Place place, Scope scope)
    {
        int count = place.Node.Keys.Length;
        if (place.Node.Kind != NodeKind.Mapping)
            return Mismatch(place, scope);
        if (count == 0 && !MayBeEmpty)
            return scope.Error(place, $"the mapping is empty. Name at least one {(key is ItemForm ? "item" : "key")}.");

        Value?[] keys = new Value?[count],
            values = new Value?[count];
        for (int index = 0; index < count; index++)
        {
            keys[index] = key.Bind(place.Key(index), scope);
            values[index] =
                place.Node.Children[index].Kind == NodeKind.Empty
                && RecordForm.AdviseOnBareKey(place.Node.Keys[index]) is { Length: > 0 } advice
                    ? scope.Error(place.Key(index), $"{place.Node.Keys[index].Description} has no value.{advice}")
                    : value.Bind(place.Child(index), scope);
        }

        return Array.IndexOf(keys, null) < 0 && AreDistinct(keys!, scope) && Array.IndexOf(values, null) < 0
            ? new MappingValue(place, keys!, values!)
            : null;
    }

    /// <summary>Keys that differ in the file can still name one item, through letter case or a $column.</summary>
    private static bool AreDistinct(Value[] keys, Scope scope)
    {
        bool vary = Array.Exists(keys, each => each.Varies);
        HashSet<string> seen = [];
        for (int row = 0; row < (vary ? scope.Each!.RowCount : 1); row++, seen.Clear())
        {
            foreach (Value each in keys)
            {
                string name = each is Value<Item> item ? item.Read(row).Name : each.Get<string>(row);
                if (seen.Add(name))
                    continue;
                scope.Error(
                    each.Place,
                    $"duplicate key: {Phrases.Quote(name)} is named twice. Keep one of them.{(vary ? $" ({scope.Each!.Place(row)})" : "")}"
                );
                return false;
            }
        }

        return true;
    }
}
