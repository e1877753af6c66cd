using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The table of an entry with one buyer in each row or group of rows. Its text is let go once the entry is checked.</summary>
internal sealed class EachTable
{
    private readonly string _name = "";
    private readonly int[] _lines = [];

    /// <summary>Takes null for a table that could not be read, so that its $columns cause no further errors.</summary>
    public EachTable(Table? table)
    {
        if ((Table = table) is null)
            return;
        (_name, _lines) = (Table.Name, new int[Table.RowCount]);
        for (int row = 0; row < _lines.Length; row++)
            _lines[row] = Table.Line(row);
    }

    public Table? Table { get; private set; }

    public int RowCount => _lines.Length;

    /// <summary>Null where each row is a buyer.</summary>
    public RowGroups? Groups { get; private set; }

    /// <summary>The number of rows, or of groups of rows.</summary>
    public int BuyerCount => Groups?.Count ?? RowCount;

    /// <summary>Two dollar signs stand for one that is meant as text.</summary>
    public static bool IsReference(Node node) => node.Text is ['$', not '$', ..];

    /// <summary>Opens the table with every column that the entry refers to. The keys are 'each' and the options beside it.</summary>
    public static EachTable Open(Place entry, MappingValue keys, Scope scope)
    {
        Value file = keys["each"];
        Value? groupBy = keys.Find(TableKeys.GroupBy.Name);
        List<Node> references = groupBy is null ? [] : [groupBy.Place.Node];
        entry.Node.Visit(node =>
        {
            if (IsReference(node))
                references.Add(node);
        });
        EachTable each = new(scope.Attempt(file.Place, () => Read(file, references, TableKeys.Read(keys), scope)));
        if (groupBy is null || each.Table is null)
            return each;

        each.Groups = scope.Attempt(groupBy.Place, () => new LongEntry(entry.Node, each).Group(each.ColumnOf(groupBy.Place.Node)));
        return each.Groups is null ? new(null) : each;
    }

    public int ColumnOf(Node reference) => Table!.Find(NameOf(reference));

    /// <summary>The row that holds a buyer's own settings.</summary>
    public int FirstRowOf(int buyer) => Groups?[buyer][0] ?? buyer;

    public string Place(int row) => $"{_name}, row {_lines[row]}";

    public void ReleaseText() => Table = null;

    private static ColumnName NameOf(Node column) => ColumnName.Parse(IsReference(column) ? column.Text[1..].Trim() : column.Text);

    private static Table? Read(Value file, List<Node> references, TableOptions options, Scope scope)
    {
        List<ColumnName> wanted = [.. references.Select(NameOf).Distinct()];
        Action<string> warn = scope.Warner(file.Place);
        try
        {
            Table table = scope.Shelf.Read(file.Get<string>(), options.Reading, warn).Open(wanted, options, warn);
            if (wanted.Exists(column => column.Number == 0) && references.Find(node => MayBeAmount(node, table)) is { } amount)
                throw new SettingException(
                    new(amount, ""),
                    $"{amount.Description} can be an amount or a column. Write the amount with no $, or the column's header."
                );
            return table;
        }
        catch (MissingColumnsException missing)
        {
            foreach (var (column, message) in missing.Messages)
                scope.Error(new(references.Find(node => NameOf(node) == column)!, ""), message);
            return null;
        }
    }

    /// <summary>Among named columns, $5 is far likelier five dollars than the fifth column, unless that has no name of its own.</summary>
    private static bool MayBeAmount(Node node, Table table)
    {
        int column = table.Find(NameOf(node));
        bool isRepeated = table.Header(column).Length > 0 && table.Headers.IsAmbiguous(table.Header(column));
        return IsReference(node) && column != table.Headers.Find(NameOf(node).Text) && !isRepeated;
    }
}
