using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The table of an entry with one buyer in each row. Its text is let go once the entry is checked.</summary>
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

    /// <summary>Two dollar signs stand for one that is meant as text.</summary>
    public static bool IsReference(Node node) => node.Text is ['$', not '$', ..];

    /// <summary>Opens the table with every column that the entry refers to.</summary>
    public static EachTable Open(Place entry, Value file, TableOptions options, Scope scope)
    {
        List<Node> references = [];
        entry.Node.Visit(node =>
        {
            if (IsReference(node))
                references.Add(node);
        });
        List<ColumnName> wanted = [.. references.Select(NameOf).Distinct()];
        Action<string> warn = scope.Warner(file.Place);
        return new(scope.Attempt(file.Place, () =>
            {
                try
                {
                    Table table = scope.Shelf.Read(file.Get<string>(), options.Reading, warn).Open(wanted, options, warn);

                    // Among named columns, $5 is far likelier five dollars than the fifth column.
                    Node? amount = wanted.Exists(column => column.Number == 0)
                        ? references.Find(node => table.Find(NameOf(node)) != table.Headers.Find(NameOf(node).Text))
                        : null;
                    return amount is null
                        ? table
                        : throw new SettingException(
                            new(amount, ""),
                            $"{amount.Description} can be an amount or a column. Write the amount with no $, or the column's header."
                        );
                }
                catch (MissingColumnsException missing)
                {
                    foreach (var (column, message) in missing.Messages)
                        scope.Error(new(references.Find(node => NameOf(node) == column)!, ""), message);
                    return null;
                }
            }));
    }

    public int ColumnOf(Node reference) => Table!.Find(NameOf(reference));

    public string Place(int row) => $"{_name}, row {_lines[row]}";

    public void ReleaseText() => Table = null;

    private static ColumnName NameOf(Node reference) => ColumnName.Parse(reference.Text[1..].Trim());
}
