using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Notices the summary that spreadsheets put below their data, which would pass for one very large value.</summary>
internal static class TotalsRow
{
    /// <summary>
    /// Whether the last row is labelled as a total and does hold a column's sum. A label alone may be somebody's name, and only earns a
    /// warning.
    /// </summary>
    public static bool EndsTable(Table table)
    {
        int last = table.RowCount - 1;
        if (last < 1 || LabelOf(table, last) is not { } label)
            return false;

        bool sums = Enumerable
            .Range(0, table.Width)
            .Any(column => IsSum(table, column, number => number.Point) || IsSum(table, column, number => number.Comma));
        table.Warn(
            sums
                ? $"{table.Place(last)}: the row {Phrases.Quote(label)} sums the rows above it, and was left out."
                : $"{table.Place(last)}: the row {Phrases.Quote(label)} was read as data. Remove it if it is a summary."
        );
        return sums;
    }

    private static string? LabelOf(Table table, int row)
    {
        for (int column = 0; column < table.Width; column++)
        {
            if (
                LooseText.Key(table.Cell(row, column)).TrimEnd(':')
                is "total"
                    or "totals"
                    or "grand total"
                    or "subtotal"
                    or "sum"
                    or "summe"
                    or "gesamt"
                    or "average"
                    or "mean"
            )
                return table.Cell(row, column).SequenceEqual(table.Cell(row - 1, column)) ? null : table.Cell(row, column).ToString();
        }

        return null;
    }

    private static bool IsSum(Table table, int column, Func<NumberText, double> reading)
    {
        double total = reading(NumberText.Read(table.Cell(table.RowCount - 1, column)));
        return total > 0
            && Math.Abs(
                Enumerable
                    .Range(0, table.RowCount - 1)
                    .Select(row => reading(NumberText.Read(table.Cell(row, column))))
                    .Where(double.IsFinite)
                    .Sum() - total
            )
                <= 1e-4 * total;
    }
}
