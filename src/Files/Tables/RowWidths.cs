using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Refuses rows of a text table whose cells have slipped sideways, as when a comma splits a number.</summary>
internal static class RowWidths
{
    public static void Check(Grid grid, int header, int first, int[] columns, TableOptions options, Action<string> warn)
    {
        if (grid.Delimiter is not { } delimiter)
            return;

        if (delimiter == Delimiter.Space)
            CheckAllEqual(grid, header, first, options);
        else if (header >= 0 && grid.Width > grid.Length(header))
            CheckAgainstHeader(grid, grid.Length(header), first, delimiter == Delimiter.Comma, options);
        else if (header < 0 && delimiter == Delimiter.Comma && options.Delimiter is null)
            CheckAmongRows(grid, first, columns);
        WarnOfSwallowedRows(grid, first, (char)delimiter, warn);
    }

    /// <summary>Between spaces an empty cell leaves no trace, so a short row is as doubtful as a long one.</summary>
    private static void CheckAllEqual(Grid grid, int header, int first, TableOptions options)
    {
        if (first == grid.RowCount)
            return;
        int model = header >= 0 ? header : first;
        string other = header >= 0 ? "the header" : $"row {grid.Line(first)}";
        RowProblems uneven = new();
        for (int row = first; row < grid.RowCount; row++)
        {
            if (grid.Length(row) != grid.Length(model))
                uneven.Add(row, at =>
                    $"{grid.Name}, row {grid.Line(at)}: split at spaces, the row has {Phrases.Counted(grid.Length(at), "cell")}, "
                        + $"but {other} "
                    + $"has {grid.Length(model)}. Put quotes around a cell with a space in it, and write NA for an empty one."
                    + options.AdviseOnSkipping(grid.Line(at))
                );
        }

        RowProblems.ThrowIfAny(uneven);
    }

    private static void CheckAgainstHeader(Grid grid, int width, int first, bool commas, TableOptions options)
    {
        // A split number can also push an empty last cell out of the row, and leave its own tail in a column that otherwise has no numbers.
        int[] regular = [.. Enumerable.Range(first, grid.RowCount - first).Where(row => grid.Length(row) == width)];
        bool tailShows = commas && width > 1 && regular.Length > 0 && !regular.Any(row => NumberText.IsNumber(grid.Cell(row, width - 1)));

        RowProblems tooLong = new();
        string cure = commas
            ? "Put quotes around a cell that has a comma in it, such as \"1,200\" or \"12,5\""
            : "Put quotes around a cell that has the delimiter in it";
        for (int row = first; row < grid.RowCount; row++)
        {
            if (grid.Length(row) > width && (grid.Filled(row, from: width) > 0 || (tailShows && MayBeSplit(grid, row, width - 2))))
                tooLong.Add(row, at =>
                    $"{grid.Name}, row {grid.Line(at)}: the row has {grid.Length(at)} cells, but the header has {width}. "
                    + $"{cure}, or name every column."
                    + options.AdviseOnSkipping(grid.Line(at))
                );
        }

        RowProblems.ThrowIfAny(tooLong);
    }

    private static void CheckAmongRows(Grid grid, int first, int[] columns)
    {
        if (columns.Length == 0 || first == grid.RowCount)
            return;

        IEnumerable<int> rows = Enumerable.Range(first, grid.RowCount - first);
        int last = columns.Max(),
            narrowest = rows.Select(grid.Length).Where(length => length > last).DefaultIfEmpty().Min();
        foreach (
            int row in rows.Where(row =>
                grid.Filled(row, from: narrowest) > 0 && Enumerable.Range(0, last + 1).Any(column => MayBeSplit(grid, row, column))
            )
        )
        {
            throw new InputException(
                $"{grid.Name}, row {grid.Line(row)}: the row has more cells than others, so a comma may have split a number. "
                    + "Put quotes around such numbers, or add 'delimiter: comma' if every comma separates cells."
                    + RowNumbers.AdviseOnSkipping(grid.Line(row))
            );
        }
    }

    private static bool MayBeSplit(Grid grid, int row, int column) =>
        grid.Cell(row, column + 1) is [>= '0' and <= '9', ..]
        && NumberText.IsNumber($"{grid.Cell(row, column)},{grid.Cell(row, column + 1)}");

    /// <summary>Two stray quotes make one cell of all that lies between them.</summary>
    private static void WarnOfSwallowedRows(Grid grid, int first, char delimiter, Action<string> warn)
    {
        for (int row = first; row < grid.RowCount; row++)
        {
            if (row + 1 < grid.RowCount && grid.Line(row + 1) == grid.Line(row) + 1)
                continue;
            for (int column = 0; column < grid.Length(row); column++)
            {
                ReadOnlySpan<char> cell = grid.Cell(row, column);
                if (cell.Count('\n') is > 0 and int breaks && cell.Count(delimiter) >= Math.Max(1, breaks * (grid.Length(row) - 1)))
                {
                    warn(
                        $"{grid.Name}, row {grid.Line(row)}: a quoted cell runs over {breaks + 1} lines that look like rows. "
                            + "If they are, remove the stray quotes."
                    );
                    return;
                }
            }
        }
    }
}
