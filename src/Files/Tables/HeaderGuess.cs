using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Tells titles and a header from data by their looks, for tables whose columns are all given by number.</summary>
internal static class HeaderGuess
{
    private const int MostDetails = 10;

    public static (int Header, int First) Locate(Grid grid, int[] columns, Action<string> warn)
    {
        int searched = Math.Min(grid.RowCount, HeaderSearch.RowsSearched);
        int first = Enumerable
            .Range(0, grid.RowCount)
            .Skip(HeaderBelowDetails(grid))
            .FirstOrDefault(row => columns.Any(column => IsValue(grid.Cell(row, column))), 0);
        int[] below = [.. Enumerable.Range(first + 1, Math.Min(grid.RowCount - first - 1, searched))];
        if (below.Length > 0 && columns.Any(column => IsValue(grid.Cell(first, column))) && LooksLikeHeader(grid, first, below))
        {
            throw new InputException(
                $"{grid.Name}, row {grid.Line(first)}: this row can be the header or data. "
                    + $"Add 'header: {grid.Line(first)}' if it is the header, or 'header: none' if it is data."
            );
        }

        // A damaged first value must get its error, and not pass for a header.
        int sample = first;
        while (first > 0 && LooksLikeData(grid, first - 1, sample, columns))
            first--;
        if (first == 0 || columns.All(column => grid.Cell(first - 1, column).IsEmpty) || IsTitle(grid, first - 1, sample))
            return (-1, first);

        int header = first - 1;
        if (
            columns
                .Select(column => grid.Cell(header, column).ToString())
                .FirstOrDefault(cell => cell.Any(char.IsAsciiDigit) || cell.StartsWith('#')) is
            { } odd
        )
            warn(
                $"{grid.Name}, row {grid.Line(header)}: {Phrases.Quote(odd)} was taken as a header. "
                    + $"Add 'header: {grid.Line(header)}' to confirm it."
            );
        return (header, first);
    }

    /// <summary>
    /// Lines such as "Year,2024" may stand above the header. It is then the first full row, and has no number. Gives 0 otherwise.
    /// </summary>
    private static int HeaderBelowDetails(Grid grid)
    {
        int fullest = Enumerable.Range(0, Math.Min(grid.RowCount, MostDetails)).MaxBy(row => grid.Filled(row));
        bool alone =
            fullest + 1 < grid.RowCount
            && Enumerable.Range(0, fullest).All(row => grid.Filled(row) == 1 || !NumberText.IsNumber(grid.Cell(row, 0)));
        return
            alone
            && !HeaderSearch.HasNumber(grid, fullest)
            && grid.Filled(fullest + 1) > Enumerable.Range(0, fullest).Select(row => grid.Filled(row)).DefaultIfEmpty().Max()
            ? fullest
            : 0;
    }

    private static bool IsTitle(Grid grid, int row, int sample) =>
        grid.Length(row) < grid.Length(sample) && (grid.Length(row) == 1 || grid.Line(row + 1) > grid.Line(row) + 1);

    private static bool IsValue(ReadOnlySpan<char> cell) => NumberText.IsNumber(cell) || NumberText.IsNotAvailable(cell);

    /// <summary>Whether a row with numbers still reads like headers: words above numbers, years, or columns counted from 0.</summary>
    private static bool LooksLikeHeader(Grid grid, int row, int[] below)
    {
        int[] all = [.. Enumerable.Range(0, grid.Length(row))];
        int[] numeric = [.. all.Where(column => NumberText.IsNumber(grid.Cell(row, column)))];
        bool wordsAboveNumbers = all.Any(column =>
            !grid.Cell(row, column).IsEmpty
            && !IsValue(grid.Cell(row, column))
            && below.All(other => NumberText.IsNumber(grid.Cell(other, column)))
        );
        bool years =
            all.Length > 1
            && numeric.Length > 0
            && numeric.All(column => IsYear(grid.Cell(row, column)) && !below.Any(other => IsNear(grid.Cell(other, column))));
        bool counted = all.Length > 2 && all.All(column => grid.Cell(row, column).SequenceEqual($"{column}"));
        return wordsAboveNumbers || years || counted;

        static bool IsYear(ReadOnlySpan<char> cell) => cell is ['2', '0', >= '0' and <= '4', >= '0' and <= '9'];
        static bool IsNear(ReadOnlySpan<char> cell) => NumberText.Read(cell).Point >= 1000;
    }

    private static bool LooksLikeData(Grid grid, int row, int sample, int[] columns) =>
        columns.Any(column => grid.Cell(row, column).ToString() is var cell && cell.Count(char.IsAsciiDigit) > cell.Count(char.IsLetter))
        || (
            grid.Length(row) >= grid.Filled(sample)
            && Enumerable
                .Range(0, grid.Length(row))
                .Any(column => NumberText.IsNumber(grid.Cell(row, column)) && NumberText.IsNumber(grid.Cell(sample, column)))
        );
}
