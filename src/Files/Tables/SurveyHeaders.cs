namespace ExAnte.Files.Tables;

/// <summary>Knows the rows that survey tools put between the header and the answers.</summary>
internal static class SurveyHeaders
{
    private const int RowsSearched = 10;

    /// <summary>The numbers of the rows to leave out. The row that holds the wanted headers stays.</summary>
    public static List<int> In(Grid grid, IReadOnlyList<ColumnName> wanted, TableOptions options)
    {
        for (int row = 1; row < Math.Min(grid.RowCount, RowsSearched); row++)
        {
            if (HoldsOnly(grid, row, IsImportId))
                return [.. QualtricsRows(grid, row, wanted, options)];

            // SurveyMonkey puts the kind of each answer, or the names of its parts, below the questions.
            if (row == 1 && IsMonkeyRow(grid, row) && options.HeaderRow != grid.Line(row) && HeaderSearch.ByName(grid, wanted).Row != row)
                return [grid.Line(row)];
        }

        return [];
    }

    /// <summary>Qualtrics writes rows of names, questions and import ids. Either of the first two can be the header.</summary>
    private static IEnumerable<int> QualtricsRows(Grid grid, int ids, IReadOnlyList<ColumnName> wanted, TableOptions options)
    {
        int questions = ids - 1;
        if (ids >= 2 && grid.Filled(ids - 2) >= grid.Filled(ids) && options.HeaderRow != grid.Line(questions))
        {
            int found = HeaderSearch.ByName(grid, wanted).Found;
            if (HeaderSearch.HeadersIn(grid, ids - 2, wanted) >= found || options.HeaderRow == grid.Line(ids - 2))
                yield return grid.Line(questions);
        }

        if (options.HeaderRow != grid.Line(ids))
            yield return grid.Line(ids);
    }

    private static bool IsImportId(string cell) => cell.StartsWith('{') && cell.Contains("ImportId", StringComparison.Ordinal);

    private static bool IsMonkeyRow(Grid grid, int row) =>
        Cells(grid, row).Any(cell => cell == "Open-Ended Response" || (cell == "Response" && grid.Cell(row, 0).IsEmpty))
        && !Cells(grid, 0).Contains("Open-Ended Response")
        && (grid.Cell(row, 0).IsEmpty || !HeaderSearch.HasNumber(grid, row));

    private static bool HoldsOnly(Grid grid, int row, Func<string, bool> test) => Cells(grid, row).All(test);

    private static IEnumerable<string> Cells(Grid grid, int row) =>
        Enumerable.Range(0, grid.Length(row)).Select(column => grid.Cell(row, column).ToString()).Where(cell => cell.Length > 0);
}
