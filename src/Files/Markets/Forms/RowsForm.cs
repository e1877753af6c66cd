using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

/// <summary>A named entry of a list, which with the key 'each' stands for every row of a table.</summary>
internal sealed class RowsForm : Form
{
    public RowsForm(string noun, params Field[] fields)
    {
        Field name = Field.Required("name", new TextForm("a name"), $"The {noun}'s name. With 'each', a $column of names.");
        Record = new([name, .. fields, EachKey(noun), .. TableKeys.All]);
    }

    public override string Expected => "an entry with a name, such as {name: seat, ...}";

    public RecordForm Record { get; }

    public static Field EachKey(string noun) =>
        new("each", new TextForm("a table's path"), $"A table with one {noun} in each row. $column then stands for the row's cell.");

    /// <summary>Opens the table under an entry's 'each', by the options that stand beside it. Null where it has none.</summary>
    public static EachTable? OpenTable(Place entry, Field[] options, IEnumerable<string> ownKeys, Scope scope)
    {
        if (entry.Find("each") is null)
        {
            RefuseStray(entry, options, scope);

            // With 'each' misspelt, its $columns would only repeat that one error.
            bool misspelt = entry.Node.Keys.Any(key => !ownKeys.Contains(key.Text) && Spelling.Nearest(key.Text, ["each"]) is not null);
            return misspelt ? new(null) : null;
        }

        Field[] fields = [EachKey("entry"), .. options];
        Node[] keys = Array.FindAll(entry.Node.Keys, key => Array.Exists(fields, field => field.Name == key.Text));
        Node part = new(NodeKind.Mapping, entry.Node.At)
        {
            Keys = keys,
            Children = Array.ConvertAll(keys, key => entry.Node.Find(key.Text)!),
        };
        return new RecordForm(fields).Bind(new(part, ""), scope) is MappingValue table
            ? EachTable.Open(entry, table, scope)
            : new(null);
    }

    /// <summary>The value is a list of <see cref="NamedRow"/>.</summary>
    public override Value? Bind(Place place, Scope scope)
    {
        if (place.Node.Kind != NodeKind.Mapping)
            return Mismatch(place, scope);

        EachTable? each = OpenTable(place, TableKeys.All, [], scope);
        if (Record.Bind(place, scope with { Each = each }) is not MappingValue record || each is { Table: null })
            return null;
        if (each is not null && !record["name"].Varies)
            return scope.Error(record["name"].Place, "every row needs a name of its own. Take it from a column, as in 'name: $name'.");
        if (each is { RowCount: 0 })
            scope.Warner(record["each"].Place)($"{each.Table!.Name} has no rows, so this entry adds nothing.");

        each?.ReleaseText();
        Value name = record["name"];
        NamedRow[] rows = new NamedRow[each?.RowCount ?? 1];
        for (int row = 0; row < rows.Length; row++)
            rows[row] = new(name.Get<string>(row), name.Place, record, row, each);
        return new Value<NamedRow[]>(place, rows);
    }

    private static void RefuseStray(Place entry, Field[] options, Scope scope)
    {
        foreach (Field option in options)
        {
            if (entry.Find(option.Name) is { } stray)
                scope.Error(
                    stray,
                    "this key says how to read the table under 'each', and the entry has none. "
                        + (option == TableKeys.GroupBy ? "Add one, or remove the key." : "For a data prior, put it beside 'file'.")
                );
        }
    }
}
