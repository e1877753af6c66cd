using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables.Text;

/// <summary>Works out what separates the cells of a text table, from its first rows and the columns that are wanted.</summary>
internal static class DelimiterSearch
{
    // Commas come last, because they also turn up inside numbers and prose.
    private static readonly Delimiter[] Usual = [Delimiter.Tab, Delimiter.Semicolon, Delimiter.Pipe, Delimiter.Comma];

    public static Delimiter Find(CsvText text, IReadOnlyList<ColumnName> wanted, TableOptions options, Action<string> warn)
    {
        if ((options.Delimiter ?? text.Stated) is { } settled)
            return settled;
        Delimiter mark = AmongMarks(text, wanted, options, warn);
        return text.StartHas(Delimiter.Space) && SpacesFitBetter(text, mark, wanted, options, warn) ? Delimiter.Space : mark;
    }

    /// <summary>Spaces also stand inside headers, names and numbers, so they must bring out more of what is wanted.</summary>
    private static bool SpacesFitBetter(
        CsvText text,
        Delimiter mark,
        IReadOnlyList<ColumnName> wanted,
        TableOptions options,
        Action<string> warn
    )
    {
        Grid marked = text.Preview(mark);
        int found = HeaderSearch.ByName(marked, wanted).Found;
        if (found == wanted.Count)
            return false;

        Grid spaced = text.Preview(Delimiter.Space);
        if (!wanted.All(column => column.IsNumberIn(spaced)))
        {
            // A misspelt header is best explained by the headers that a regular table does have.
            int foundBySpaces = HeaderSearch.ByName(spaced, wanted).Found;
            bool isRegular = IsRegular(spaced, HeaderSearch.ByName(spaced, wanted).Row);
            bool isText = mark == Delimiter.None && NumbersIn(marked, [new("1", 1)]) == 0;
            if (foundBySpaces > found)
                return isRegular || isText;
            return isText && found == 0 && isRegular;
        }

        int first = Enumerable.Range(0, spaced.RowCount).FirstOrDefault(row => HasNumbers(spaced, row, wanted), -1);
        if (first < 0)
            return false;
        int numbers = NumbersIn(marked, wanted);
        if (NumbersIn(spaced, wanted) > numbers)
            return IsRegular(spaced, first) ? mark == Delimiter.None || numbers == 0 : mark == Delimiter.None && numbers == 0;
        if (mark == Delimiter.None && IsRegular(spaced, first) && NumberText.IsNumber(spaced.Cell(first, 1)))
            warn(
                $"{marked.Name}, row {marked.Line(first)}: {Phrases.Quote(marked.Cell(first, 0))} was read as one number. "
                    + $"Add {options.Spell("delimiter", "none")} to confirm it, or {options.Spell("delimiter", "space")} for several cells."
            );
        return false;
    }

    /// <summary>Whether nearly all rows from one on have the same number of cells, and more than one.</summary>
    private static bool IsRegular(Grid grid, int first)
    {
        int[] lengths = [.. Enumerable.Range(first, grid.RowCount - first).Select(grid.Length)];
        return lengths.CountBy(length => length).Any(same => same.Key > 1 && same.Value >= 0.9 * lengths.Length);
    }

    private static bool HasNumbers(Grid grid, int row, IReadOnlyList<ColumnName> wanted) =>
        wanted.All(column => column.IsNumberIn(grid)) && wanted.Any(column => NumberText.IsNumber(grid.Cell(row, column.Number - 1)));

    private static int NumbersIn(Grid grid, IReadOnlyList<ColumnName> wanted) =>
        Enumerable.Range(0, grid.RowCount).Count(row => HasNumbers(grid, row, wanted));

    private static Delimiter AmongMarks(CsvText text, IReadOnlyList<ColumnName> wanted, TableOptions options, Action<string> warn)
    {
        Delimiter best = Delimiter.None;
        (int Found, int Rows) bestScore = (0, 0);
        foreach (Delimiter delimiter in Usual)
        {
            if (text.StartHas(delimiter) && Score(text.Preview(delimiter), wanted) is { Rows: > 0 } score && score.CompareTo(bestScore) > 0)
                (best, bestScore) = (delimiter, score);
        }

        if (best == Delimiter.None)
            return best;
        if (
            bestScore.Found == 0
            && Array.Find(Usual, delimiter => text.StartHas(delimiter) && BringsOutNumbers(text.Preview(delimiter), wanted))
                is not 0
                    and var fitting
        )
            best = fitting;

        Grid split = text.Preview(best);
        HeaderMatch header = HeaderSearch.ByName(split, wanted);
        if (header.Found > 0)
            return split.Length(header.Row) > 1 || HasOneColumn(split, header.Row) || wanted.Count > 1 ? best : Delimiter.None;

        Grid lines = text.Preview(Delimiter.None);
        if (wanted is [{ Number: 0 }] && HeaderSearch.ByName(lines, wanted).Found > 0)
            return Delimiter.None;
        return wanted.Count > 0 && wanted.All(column => column.Number == 1) ? ForFirstColumn(lines, best, options, warn) : best;
    }

    /// <summary>The wanted headers that the split brings out, then the rows that it divides from the header on.</summary>
    private static (int Found, int Rows) Score(Grid grid, IReadOnlyList<ColumnName> wanted)
    {
        HeaderMatch header = HeaderSearch.ByName(grid, wanted);
        int rows = 0;
        for (int row = header.Found > 0 ? header.Row : 0; row < grid.RowCount; row++)
            rows += grid.Length(row) > 1 ? 1 : 0;
        return (header.Found, header.Found > 0 && grid.Length(header.Row) > 1 ? rows + HeaderSearch.RowsSearched : rows);
    }

    /// <summary>Whether the split puts a number in a column that is wanted by its position.</summary>
    private static bool BringsOutNumbers(Grid grid, IReadOnlyList<ColumnName> wanted) =>
        wanted.All(column => column.IsNumberIn(grid))
        && Enumerable
            .Range(0, grid.RowCount)
            .Any(row => grid.Length(row) > 1 && wanted.Any(column => NumberText.IsNumber(grid.Cell(row, column.Number - 1))))
        && 2 * Enumerable.Range(0, grid.RowCount).Count(row => grid.Length(row) > 1) >= Math.Min(grid.RowCount - 2, 4);

    private static bool HasOneColumn(Grid grid, int header) =>
        Enumerable.Range(header, grid.RowCount - header).All(row => grid.Filled(row, from: 1) == 0);

    /// <summary>Lines such as 12,5 are one number or two, and no header says which.</summary>
    private static Delimiter ForFirstColumn(Grid lines, Delimiter best, TableOptions options, Action<string> warn)
    {
        int[] rows =
        [
            .. Enumerable
                .Range(0, lines.RowCount)
                .SkipWhile(row => !NumberText.IsNumber(lines.Cell(row, 0).ToString().Split((char)best)[0])),
        ];
        int[] divided = [.. rows.Where(row => lines.Cell(row, 0).Contains((char)best))];
        int[] withCommas =
        [
            .. rows.Where(row => lines.Cell(row, 0).Contains(',') && NumberText.IsNumber(lines.Cell(row, 0), options.Decimal)),
        ];
        if (best != Delimiter.Comma || divided.Length == 0 || withCommas.Length < divided.Length)
            return best;
        if (options.Decimal == DecimalMark.Comma)
            return Delimiter.None;

        bool headed = rows[0] > 0;
        if (headed && lines.Cell(rows[0] - 1, 0).Contains(','))
            return best;

        string doubt = $"{lines.Name}, row {lines.Line(divided[0])}: {Phrases.Quote(lines.Cell(divided[0], 0))}";
        if (!headed)
            throw new InputException(
                $"{doubt} can be one number or two cells. Add 'delimiter: none' for one number, or 'delimiter: comma' for two cells."
            );
        warn(
            $"{doubt} was read as one number, since the header has one cell. "
                + "Add 'delimiter: none' to confirm it, or 'delimiter: comma' for two cells."
        );
        return Delimiter.None;
    }
}
