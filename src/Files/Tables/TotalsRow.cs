using System.Buffers;
using System.Text.RegularExpressions;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Notices the summaries that spreadsheets put among their data, which would pass for very large values.</summary>
internal sealed partial class TotalsRow
{
    private const int MostFootnotes = 10;
    private const int MostLabelled = 10_000;
    private const double Rounding = 1e-4;

    private static readonly SearchValues<string> Stems = SearchValues.Create(
        ["total", "sum", "gesamt"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly Table _table;
    private readonly int[] _columns;
    private readonly HashSet<int> _labelled = [];

    /// <summary>Takes the columns that are wanted. Where those hold no numbers, as in a table of bids, any other may be used.</summary>
    private TotalsRow(Table table, int[] wanted)
    {
        _table = table;
        IEnumerable<int> firstRows = Enumerable.Range(0, Math.Min(table.RowCount, HeaderSearch.RowsSearched));
        bool hasNumbers = !table.Options.AreFlags && firstRows.Any(row => HasNumber(row, wanted));
        _columns = hasNumbers ? wanted : [.. Enumerable.Range(0, table.Width)];
        _labelled.UnionWith(table.RowsContaining(Stems).Take(MostLabelled).Where(row => LabelOf(row, TotalWord()) is not null));
    }

    /// <summary>
    /// The last row of numbers, if it is labelled as a total and does hold a column's sum. Either sign alone earns only a warning: a
    /// label may be somebody's name, and a sum may be chance.
    /// </summary>
    public static int? Find(Table table, int[] wanted)
    {
        if (table.RowCount < 2)
            return null;
        TotalsRow totals = new(table, wanted);
        int last = totals.LastWithNumbers();
        totals.WarnOfEarlierTotals(last);
        return last > 0 && totals.IsLeftOut(last) ? last : null;
    }

    [GeneratedRegex(
        @"(?<!\p{L})((grand|sub)?totals?|sums?|summe|gesamt)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|gesamt|average|mean|median) ?:?$")]
    private static partial Regex BareSummary();

    private int LastWithNumbers()
    {
        for (int row = _table.RowCount - 1; row >= Math.Max(0, _table.RowCount - MostFootnotes); row--)
        {
            if (HasNumber(row, _columns) || LabelOf(row, BareSummary()) is not null)
                return row;
        }

        return _table.RowCount - 1;
    }

    private bool IsLeftOut(int last)
    {
        string? bare = LabelOf(last, BareSummary()),
            label = bare ?? LabelOf(last, TotalWord());

        // A bare label needs little more proof. A longer one must sum a column that is used, over several rows.
        int column = bare is null
            ? SummedColumn(last, 0, last, _columns, 2)
            : SummedColumn(last, 0, last, Enumerable.Range(0, _table.Width), 1);
        if (column >= 0 && label is not null)
        {
            _table.Warn($"{_table.Place(last)}: the row {Phrases.Quote(label)} sums the rows above it, and was left out.");
            return true;
        }

        if (column >= 0)
            _table.Warn(
                $"{_table.Place(last, column)}: {Phrases.Quote(_table.Cell(last, column))} is the sum of the rows above it, "
                    + $"but no label says that it is a total, so it was read as data. {Cure([last])}"
            );
        else if (bare is not null)
            _table.Warn($"{_table.Place(last)}: the row {Phrases.Quote(bare)} was read as data. {Cure([last])}");
        return false;
    }

    /// <summary>Subtotals, and a total that heads its table or has other summaries below it.</summary>
    private void WarnOfEarlierTotals(int last)
    {
        List<int> totals = [];
        int start = 0;
        foreach (int row in _labelled.Where(row => row != last).Order())
        {
            bool sums = row == 0 ? SummedColumn(0, 1, _table.RowCount, _columns, 2) >= 0 : SummedColumn(row, start, row, _columns, 2) >= 0;
            if (sums)
                totals.Add(row);
            start = row + 1;
        }

        if (totals.Count == 0)
            return;
        string rows = RowNumbers.Name(totals.ConvertAll(_table.Line));
        _table.Warn($"{_table.Name}: what looks like a total of other rows, in {rows}, was read as data. {Cure(totals)}");
    }

    private string Cure(List<int> rows) =>
        _table.Options.AreFlags
            ? "Remove it if it is a summary."
            : $"Remove it if it is a summary, or add 'skip-rows: [{string.Join(", ", rows.Take(MostFootnotes).Select(_table.Line))}]'.";

    private bool HasNumber(int row, int[] columns) => Array.Exists(columns, column => NumberText.IsNumber(_table.Cell(row, column)));

    /// <summary>A cell that fits the pattern. One that the row above has too is a category, not a label.</summary>
    private string? LabelOf(int row, Regex pattern)
    {
        for (int column = 0; column < _table.Width; column++)
        {
            ReadOnlySpan<char> cell = _table.Cell(row, column);
            if (pattern.IsMatch(LooseText.Key(cell)) && (row == 0 || !cell.SequenceEqual(_table.Cell(row - 1, column))))
                return cell.ToString();
        }

        return null;
    }

    /// <summary>The first column in which a row holds the sum of a range of rows, or -1.</summary>
    private int SummedColumn(int row, int start, int end, IEnumerable<int> columns, int fewestTerms)
    {
        foreach (int column in columns)
        {
            foreach (DecimalMark mark in (DecimalMark[])[DecimalMark.Point, DecimalMark.Comma])
            {
                double total = Number(row, column, mark);
                if (total > 0 && !CountsRows(row, column) && AddsUpTo(total, start..end, column, mark, fewestTerms))
                    return column;
            }
        }

        return -1;
    }

    /// <summary>In a column of row numbers, 3 follows 1 and 2 without being their sum.</summary>
    private bool CountsRows(int row, int column) =>
        row == 2 && _table.Cell(0, column) is "1" && _table.Cell(1, column) is "2" && LabelOf(row, BareSummary()) is null;

    /// <summary>A grand total leaves out the subtotals, while a plain sum takes in a buyer with "total" in her name.</summary>
    private bool AddsUpTo(double total, Range rows, int column, DecimalMark mark, int fewestTerms)
    {
        double sum = 0,
            labelled = 0;
        int terms = 0;

        // Refunds may bring a sum back down, but hardly from twice the total. Stopping there keeps large tables quick.
        for (int row = rows.Start.Value; row < rows.End.Value && sum <= 2 * total; row++)
        {
            double number = Number(row, column, mark);
            if (!double.IsFinite(number) || number == 0)
                continue;
            terms++;
            if (_labelled.Contains(row))
                labelled += number;
            else
                sum += number;
        }

        return terms >= fewestTerms && Math.Min(Math.Abs(sum - total), Math.Abs(sum + labelled - total)) <= Rounding * total;
    }

    private double Number(int row, int column, DecimalMark mark)
    {
        NumberText number = NumberText.Read(_table.Cell(row, column));
        return mark == DecimalMark.Point || _table.IsTyped(row, column) ? number.Point : number.Comma;
    }
}
