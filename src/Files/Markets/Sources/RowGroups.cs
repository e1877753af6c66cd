using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The rows of an each table that make one buyer, under 'group-by'. Groups come in the order of their first rows.</summary>
internal sealed class RowGroups
{
    private readonly int[][] _rows;

    /// <summary>Groups the rows by a column, and fills each group's blanks in the columns that hold one value for a buyer.</summary>
    public RowGroups(Table table, int column, int[] sharedColumns)
    {
        Column = column;
        RowProblems blank = new();
        for (int row = 0; row < table.RowCount; row++)
        {
            if (table.Cell(row, column).IsEmpty || table.IsMarkedMissing(row, column))
                blank.Add(row, at => $"{table.Place(at, column)}: the cell is empty. Under 'group-by', every row must say whose it is.");
        }

        RowProblems.ThrowIfAny(blank);
        _rows = Split(table, column, table.RowCount);
        WarnOfNearNames(table);
        foreach (int shared in sharedColumns)
            Fill(table, shared);
    }

    public int Column { get; }

    public int Count => _rows.Length;

    public int[] this[int group] => _rows[group];

    /// <summary>So many of a table's first rows, by their exact text in a column.</summary>
    public static int[][] Split(Table table, int column, int rowCount) =>
        [.. Enumerable.Range(0, rowCount).GroupBy(row => table.Cell(row, column).ToString(), (_, rows) => rows.ToArray())];

    /// <summary>The first row that has a value in a column, and the first that has another; -1 where there is none.</summary>
    public static (int Source, int Rival) Compare(Table table, int[] rows, int column)
    {
        int source = -1;
        foreach (int row in rows)
        {
            if (table.IsMissing(row, column))
                continue;
            if (source < 0)
                source = row;
            else if (!AreEqual(table.Cell(source, column), table.Cell(row, column)))
                return (source, row);
        }

        return (source, -1);
    }

    /// <summary>Refuses a buyer whose rows name one key twice, since only one of its values could be kept.</summary>
    public void RequireDistinctKeys(MappingValue mapping, Table table)
    {
        RowProblems repeated = new();
        Dictionary<string, int> firstRows = [];
        foreach (int[] rows in _rows)
        {
            firstRows.Clear();
            foreach (int row in rows)
            {
                foreach (Value key in mapping.Keys.Where(key => key.Varies || row == rows[0]))
                {
                    string name = key is Value<Item> item ? item.Read(row).Name : key.Get<string>(row);
                    if (!firstRows.TryAdd(name, row))
                        repeated.Add(row, at =>
                            $"{table.Place(at)}: {Phrases.Quote(table.Cell(at, Column))} has {Phrases.Quote(name)} in row "
                            + $"{table.Line(firstRows[name])} too. Keep one of those rows."
                        );
                }
            }
        }

        RowProblems.ThrowIfAny(repeated);
    }

    private static bool AreEqual(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        if (one.SequenceEqual(other))
            return true;

        // 4 and 4.00 agree. 1,200 and 1200 do so only in one way of reading them, but the column's other cells must then bear it out.
        NumberText first = NumberText.Read(one),
            second = NumberText.Read(other);
        bool Agree(double left, double right) => left == right || double.IsNaN(left) || double.IsNaN(right);
        return first.Unit == second.Unit
            && (first.Point == second.Point || first.Comma == second.Comma)
            && Agree(first.Point, second.Point)
            && Agree(first.Comma, second.Comma);
    }

    private void Fill(Table table, int column)
    {
        int[] sources = new int[table.RowCount];
        RowProblems differing = new();
        foreach (int[] rows in _rows)
        {
            var (source, rival) = Compare(table, rows, column);
            if (rival >= 0)
                differing.Add(rival, at =>
                    $"{table.Place(at, column)}: {Phrases.Quote(table.Cell(at, Column))} has "
                    + $"{Phrases.Quote(table.Cell(at, column))} here, but "
                    + $"{Phrases.Quote(table.Cell(source, column))} in row {table.Line(source)}. A buyer has one value for this key. "
                    + "Write the same in all her rows, or write it once and leave the others blank."
                );
            foreach (int row in rows)
                sources[row] = source < 0 ? row : source;
        }

        RowProblems.ThrowIfAny(differing);
        table.FillFrom(column, sources);
    }

    private void WarnOfNearNames(Table table)
    {
        IEnumerable<string> names = _rows.Select(rows => table.Cell(rows[0], Column).ToString());
        var spellings = names.GroupBy(name => LooseText.Key(name).TrimEnd('.'));
        if (spellings.FirstOrDefault(alike => alike.Count() > 1) is { } near)
            table.Warn(
                $"{table.Name}, {table.Label(Column)}: {Phrases.List(near)} are separate buyers. If they are one, spell them alike."
            );
    }
}
