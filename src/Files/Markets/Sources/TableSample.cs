using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The rows of a table that a data prior or a buyer's types rest on: filtered, complete and checked.</summary>
internal sealed class TableSample
{
    private readonly Scope _scope;
    private readonly double[]? _weights;

    /// <summary>
    /// Takes the settings that name the columns of values, those that name any other columns, and the range of the values.
    /// </summary>
    public TableSample(MappingValue record, int row, Value[] valueColumns, Value[] otherColumns, NumberForm range, Scope scope)
    {
        (_scope, Warn) = (scope, scope.Warner(record.Place));
        MappingValue? where = (MappingValue?)record.Find("where");
        Value? weight = record.Find("weight");
        Value[] named = [.. valueColumns, .. otherColumns, .. where?.Keys ?? [], .. weight is null ? [] : new[] { weight }];
        Table = Open(record, row, named);
        int ColumnOf(Value name) => Table.Find(NameOf(name, row));

        IEnumerable<int>? matching = null;
        Source = valueColumns is [var only] ? $"{Table.Name}, {Table.Label(ColumnOf(only))}" : Table.Name;
        for (int index = 0; index < where?.Keys.Length; index++)
        {
            int column = ColumnOf(where.Keys[index]);
            string[] texts = [.. ((ListValue)where.Values[index]).Elements.Select(text => text.Get<string>(row))];
            IEnumerable<int> kept = texts.SelectMany(text => scope.Shelf.RowsWith(Table, column, text));
            matching = matching?.Intersect(kept) ?? kept.Distinct();
            Source += $", where {Phrases.OneLine(where.Keys[index].Get<string>(row))} is {Phrases.List(texts, "or")}";
        }

        List<(int Column, NumberForm Range, NumberColumn Numbers)> used =
        [
            .. valueColumns.Select(ColumnOf).Select(column => (column, range, Table.Numbers(column))),
        ];
        Columns = [.. used.Select(each => each.Numbers.Values)];
        if (weight is not null)
        {
            used.Add((ColumnOf(weight), NumberForm.Amount, Table.Numbers(ColumnOf(weight), allowPercent: true)));
            _weights = used[^1].Numbers.Values;
        }

        ValueColumns = [.. valueColumns.Select(ColumnOf)];
        OtherColumns = [.. otherColumns.Select(ColumnOf)];
        Rows = Complete([.. matching?.Order() ?? Enumerable.Range(0, Table.RowCount)], used);
        if (Rows.Count == 0)
            throw new InputException(
                $"{Source}: no row has a value{(weight is null ? "" : " and a weight above 0")}. A prior needs at least one."
            );
    }

    public Table Table { get; }

    /// <summary>The file, column and filter, in the user's words.</summary>
    public string Source { get; }

    public Action<string> Warn { get; }

    /// <summary>The numbers in each column of values, by the table's row.</summary>
    public double[][] Columns { get; }

    public int[] ValueColumns { get; }

    public int[] OtherColumns { get; }

    public List<int> Rows { get; }

    public double WeightOf(int row) => _weights?[row] ?? 1;

    public bool AreCounts(List<int> rows) => rows.TrueForAll(row => double.IsInteger(WeightOf(row)));

    /// <summary>The observations in some rows. Weights that are not counts say nothing about that.</summary>
    public double SizeOf(List<int> rows) => AreCounts(rows) ? rows.Sum(WeightOf) : rows.Count;

    private static ColumnName NameOf(Value name, int row) => ColumnName.Parse(name.Get<string>(row));

    private Table Open(MappingValue record, int row, Value[] named)
    {
        try
        {
            return _scope.Shelf.Open(
                record["file"].Get<string>(row),
                [.. named.Select(name => NameOf(name, row)).Distinct()],
                TableKeys.Read(record, row),
                Warn
            );
        }
        catch (MissingColumnsException missing)
        {
            throw Array.Find(named, name => missing.Messages.ContainsKey(NameOf(name, row)))!.Refuse(missing.Message);
        }
    }

    private List<int> Complete(List<int> rows, List<(int Column, NumberForm Range, NumberColumn Numbers)> used)
    {
        RowProblems wrong = new();
        HashSet<int> incomplete = [];
        foreach (var (column, range, numbers) in used)
        {
            numbers.RequireOneCurrency(rows);
            double[] values = numbers.Values;
            foreach (int row in rows)
            {
                if (range.Allows(values[row]))
                    continue;
                if (numbers.IsMissing(row))
                    incomplete.Add(row);
                else
                    wrong.Add(row, at =>
                        double.IsNaN(values[at])
                            ? numbers.Explain(at) + numbers.AdviseOnSkipping(at)
                            : $"{Table.Place(at, column)}: {range.Complain(values[at], Table.Cell(at, column))}"
                    );
            }
        }

        RowProblems.ThrowIfAny(wrong);
        if (incomplete.Count > 0)
        {
            string blank = Table.Options.Missing.Count > 0 ? "blank, NA or 'missing'" : "blank or NA";
            Warn(
                $"{Source}: skipped {Phrases.Counted(incomplete.Count, "row")} with a {blank} cell "
                    + $"(the first is row {Table.Line(incomplete.Min())}). Write 0 for a value of nothing."
            );
        }

        return rows.FindAll(row => !incomplete.Contains(row) && WeightOf(row) > 0);
    }
}
