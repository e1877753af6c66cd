using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Sources;

/// <summary>
/// A buyer entry read against a table that may have several rows for a buyer. Each row adds a pair to the mappings whose key is a
/// $column, as in {$word: $bid}. Every other $column holds one value for a buyer.
/// </summary>
internal sealed class LongEntry
{
    private const int RowsSearched = 2000;

    private readonly EachTable _each;
    private readonly Table _table;
    private readonly List<Node> _mappings = [];
    private readonly HashSet<int> _keyColumns = [],
        _pairColumns = [],
        _sharedColumns = [];

    /// <summary>Takes a table that was read.</summary>
    public LongEntry(Node entry, EachTable each)
    {
        (_each, _table) = (each, each.Table!);
        Sort(entry);
    }

    /// <summary>Call it before the entry's columns are read.</summary>
    public RowGroups Group(int column)
    {
        if (_sharedColumns.Intersect(_pairColumns).Where(both => both != column).ToArray() is [var both, ..])
            throw new InputException(
                $"{_table.Name}, {_table.Label(both)} is used both for each row and for the whole buyer. Copy it to a second column."
            );
        return new(_table, column, [.. _sharedColumns]);
    }

    /// <summary>Reports the mappings whose pairs cannot be gathered from a buyer's rows.</summary>
    public void Check(MappingValue record, RowGroups groups, Scope scope)
    {
        MappingValue[] gathered = [.. MappingsIn(record)];
        foreach (Node mapping in _mappings)
        {
            if (Array.Find(gathered, value => value.Place.Node == mapping) is not { } value)
            {
                scope.Error(
                    new(mapping, ""),
                    "'group-by' cannot gather a buyer's rows inside a prior or a list of types. "
                        + "Give her one row, with a column for each value."
                );
                continue;
            }

            scope.Attempt(value.Place, () =>
            {
                groups.RequireDistinctKeys(value, _table);
                return value;
            });
        }
    }

    /// <summary>Advice where the table seems to have several rows for a buyer, and the entry lacks 'group-by'; otherwise null.</summary>
    public string? AdviseOnGrouping()
    {
        if (_mappings.Count == 0)
            return null;
        int rowCount = Math.Min(_table.RowCount, RowsSearched);
        for (int column = 0; column < Math.Min(_table.Width, HeaderSearch.RowsSearched); column++)
        {
            if (_pairColumns.Contains(column) || !CouldGroupBy(column, rowCount))
                continue;
            string header = _table.Header(column) is { Length: > 0 } text ? Phrases.OneLine(text) : $"{column + 1}";
            return $"{_table.Name}: each row is a buyer of its own. If the rows that agree in {_table.Label(column)} are one buyer, "
                + $"add 'group-by: {header}'.";
        }

        return null;
    }

    private static IEnumerable<MappingValue> MappingsIn(Value value) =>
        value switch
        {
            MappingValue mapping => mapping.Values.SelectMany(MappingsIn).Prepend(mapping),
            ListValue list => list.Elements.SelectMany(MappingsIn),
            _ => [],
        };

    private bool CouldGroupBy(int column, int rowCount)
    {
        // A budget that happens to repeat says nothing about whose row it is.
        if (_sharedColumns.Contains(column) && NumberText.IsNumber(_table.Cell(0, column)))
            return false;
        int[][] groups = RowGroups.Split(_table, column, rowCount);
        return groups.Length < rowCount && Array.TrueForAll(groups, rows => !_table.Cell(rows[0], column).IsEmpty && CouldBeOneBuyer(rows));
    }

    private bool CouldBeOneBuyer(int[] rows) =>
        _keyColumns.All(column => rows.DistinctBy(row => _table.Cell(row, column).ToString()).Count() == rows.Length)
        && _sharedColumns.All(column => RowGroups.Compare(_table, rows, column).Rival < 0);

    private void Sort(Node node)
    {
        if (EachTable.IsReference(node))
            _sharedColumns.Add(_each.ColumnOf(node));
        for (int index = 0; index < node.Children.Length; index++)
        {
            if (node.Kind != NodeKind.Mapping || !EachTable.IsReference(node.Keys[index]))
            {
                Sort(node.Children[index]);
                continue;
            }

            if (!_mappings.Contains(node))
                _mappings.Add(node);
            _keyColumns.Add(_each.ColumnOf(node.Keys[index]));
            _pairColumns.Add(_each.ColumnOf(node.Keys[index]));
            node.Children[index].Visit(part =>
            {
                if (EachTable.IsReference(part))
                    _pairColumns.Add(_each.ColumnOf(part));
            });
        }
    }
}
