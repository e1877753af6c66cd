using System.Buffers;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>The data rows of a table, below its header if it has one.</summary>
internal sealed class Table
{
    private readonly Grid _grid;
    private readonly int _first;
    private readonly MissingMarks _missing;
    private readonly NumberColumn?[] _numbers,
        _shares;

    // For a column whose blanks are filled in, the row that each row takes its cell from.
    private int[]?[]? _sourceRows;

    /// <summary>Takes a sentence for messages about names that are not found, where the file's encoding was guessed.</summary>
    public Table(Grid grid, IReadOnlyList<ColumnName> wanted, TableOptions options, Action<string> warn, string encodingAdvice)
    {
        if (!grid.HasFixedHeader && SurveyHeaders.In(grid, wanted, options) is { Count: > 0 } extra)
        {
            warn($"{grid.Name}: skipped {Phrases.Counted(extra.Count, "extra header row")} of a survey export ({RowNumbers.Name(extra)}).");
            grid = grid.Without(extra.ToHashSet());
        }

        if (grid.RowCount == 0)
            throw new InputException($"{grid.Name}: the table is empty.");

        (_grid, Options, Warn, EncodingAdvice) = (grid, options, warn, encodingAdvice);
        _missing = new(options.Missing);
        (_numbers, _shares) = (new NumberColumn?[grid.Width], new NumberColumn?[grid.Width]);
        (int header, _first) = HeaderSearch.Locate(grid, wanted, options, warn);
        string[] headers = new string[header < 0 ? 0 : grid.Length(header)];
        for (int column = 0; column < headers.Length; column++)
            headers[column] = grid.Cell(header, column).ToString();
        Headers = new(headers);
        RowCount = grid.RowCount - _first;

        // A missing column explains more than the odd rows that follow from it.
        Dictionary<ColumnName, string>? missing = null;
        int[] columns = new int[wanted.Count];
        for (int index = 0; index < columns.Length; index++)
        {
            if ((columns[index] = Find(wanted[index])) < 0)
                (missing ??= [])[wanted[index]] = ExplainMissing(wanted[index]) + OfferNumbers(wanted[index]);
        }

        if (missing is not null)
            throw new MissingColumnsException(missing);
        RowWidths.Check(grid, header, _first, columns, options, warn);
        if (TotalsRow.Find(this, columns) is int total)
        {
            _grid = total == RowCount - 1 ? grid : grid.Without(new HashSet<int> { Line(total) });
            RowCount--;
        }

        if (grid.Delimiter is null)
            Formulas.RequireResults(this, columns);
    }

    public string Name => _grid.Name;

    public TableOptions Options { get; }

    public Action<string> Warn { get; }

    public string EncodingAdvice { get; }

    public Delimiter? Delimiter => _grid.Delimiter;

    /// <summary>Empty where the table has no header.</summary>
    public NameIndex Headers { get; }

    public int RowCount { get; }

    public int Width => _grid.Width;

    /// <summary>The position of a column that the table was opened with.</summary>
    public int Find(ColumnName column) => column.IsNumberIn(_grid) ? column.Number - 1 : Headers.Find(column.Text);

    /// <summary>The position of a column that the table need not have.</summary>
    public int? FindOptional(string header) =>
        Headers.IsAmbiguous(header) ? throw new InputException(ExplainMissing(new(header)))
        : Headers.Find(header) is >= 0 and int column ? column
        : null;

    public ReadOnlySpan<char> Cell(int row, int column) => _grid.Cell(SourceOf(row, column), column);

    /// <summary>Whether the cell is blank, a usual spelling of NA, or listed under 'missing'.</summary>
    public bool IsMissing(int row, int column) =>
        Cell(row, column).IsEmpty || NumberText.IsNotAvailable(Cell(row, column)) || IsMarkedMissing(row, column);

    public bool IsMarkedMissing(int row, int column) => _missing.Contains(Cell(row, column));

    public bool IsTyped(int row, int column) => Has(row, column, CellTraits.Typed);

    public bool Has(int row, int column, CellTraits trait) => (_grid.Traits(SourceOf(row, column), column) & trait) != 0;

    /// <summary>The rows that may hold any of some words, in order.</summary>
    public IEnumerable<int> RowsContaining(SearchValues<string> words) =>
        _grid.RowsContaining(words).Select(row => row - _first).Where(row => row >= 0 && row < RowCount);

    /// <summary>Makes each row show another row's cell in a column. Call it before the column is read as numbers.</summary>
    public void FillFrom(int column, int[] sourceRows) => (_sourceRows ??= new int[Width][])[column] = sourceRows;

    public int Line(int row) => _grid.Line(_first + row);

    public string Header(int column) => column < Headers.Names.Count ? Headers.Names[column] : "";

    public string Label(int column) =>
        Header(column) is { Length: > 0 } header ? $"column {Phrases.Quote(header)}" : $"column {column + 1}";

    public string Place(int row) => $"{Name}, row {Line(row)}";

    public string Place(int row, int column) => $"{Place(row)}, {Label(column)}";

    public NumberColumn Numbers(int column, bool allowPercent = false) =>
        (allowPercent ? _shares : _numbers)[column] ??= new(this, column, allowPercent);

    private int SourceOf(int row, int column) => _first + (_sourceRows?[column]?[row] ?? row);

    private string ExplainMissing(ColumnName column)
    {
        if (column.Number > 0 || column.Text == "0")
            return $"{Name}: there is no column {column.Text}. The table has {Phrases.Counted(Width, "column")}, numbered from 1.";
        if (Headers.Names.Count == 0 || Headers.Names.All(header => NumberText.IsNumber(header)))
            return $"{Name}: there is no column {Phrases.Quote(column.Text)}, as the table has no header. Add a header row.";
        string place = _grid.HasFixedHeader ? Name : $"{Name}, row {_grid.Line(_first - 1)}";
        return $"{place}: {Headers.Explain(column.Text, "column")}{(Headers.IsAmbiguous(column.Text) ? "" : EncodingAdvice)}";
    }

    private string OfferNumbers(ColumnName column)
    {
        string key = LooseText.Key(column.Text);
        int[] numbers = [.. Enumerable.Range(1, Headers.Names.Count).Where(number => LooseText.Key(Header(number - 1)) == key)];
        return numbers.Length < 2 || Options.AreFlags
            ? ""
            : $" Or write the column's number in place of its name: {string.Join(" or ", numbers)}.";
    }
}
