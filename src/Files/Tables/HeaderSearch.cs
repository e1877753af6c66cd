using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>A row, and how many of the wanted headers it holds.</summary>
internal readonly record struct HeaderMatch(int Row, int Found);

/// <summary>Finds where a table starts, below any titles.</summary>
internal static class HeaderSearch
{
    public const int RowsSearched = 100;

    /// <summary>The header's row, or -1 where there is none, and the first row of data.</summary>
    public static (int Header, int First) Locate(Grid grid, IReadOnlyList<ColumnName> wanted, TableOptions options, Action<string> warn)
    {
        if (grid.HasFixedHeader)
            return (0, 1);
        if (options.HeaderRow == TableOptions.NoHeader)
            return (-1, 0);
        if (options.HeaderRow is int line)
        {
            int stated = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.Line(row) == line, -1);
            return stated >= 0
                ? (stated, stated + 1)
                : throw new InputException($"{grid.Name}: row {line} is blank or skipped, so it is not the header. Correct 'header'.");
        }

        if (wanted.Count > 0 && wanted.All(column => column.IsNumberIn(grid)))
            return HeaderGuess.Locate(grid, [.. wanted.Select(column => column.Number - 1)], warn);

        HeaderMatch match = ByName(grid, wanted);
        int header = match.Found > 0 ? match.Row : FullestOpeningRow(grid);
        return (header, header + 1);
    }

    /// <summary>
    /// The row with most of the wanted headers. A title may repeat a header, so a later and fuller row wins until numbers begin.
    /// </summary>
    public static HeaderMatch ByName(Grid grid, IReadOnlyList<ColumnName> wanted)
    {
        HashSet<string> keys = KeysOf(grid, wanted);
        HeaderMatch best = default;
        bool inData = false;
        for (int row = 0; row < Math.Min(grid.RowCount, RowsSearched) && keys.Count > 0 && !(inData && best.Found == keys.Count); row++)
        {
            int found = Count(grid, row, keys);
            bool numbers = HasNumber(grid, row);
            if (found > best.Found || (found == best.Found && !inData && !numbers && grid.Filled(row) >= grid.Filled(best.Row)))
                (best, inData) = (new(row, found), false);
            else
                inData |= numbers && grid.Filled(row) > Math.Min(grid.Filled(best.Row), grid.Width - 1) / 2;
        }

        return best;
    }

    /// <summary>How many of the wanted headers a row holds.</summary>
    public static int HeadersIn(Grid grid, int row, IReadOnlyList<ColumnName> wanted) => Count(grid, row, KeysOf(grid, wanted));

    public static bool HasNumber(Grid grid, int row)
    {
        for (int column = 0; column < grid.Length(row); column++)
        {
            if (NumberText.IsNumber(grid.Cell(row, column)))
                return true;
        }

        return false;
    }

    private static HashSet<string> KeysOf(Grid grid, IReadOnlyList<ColumnName> wanted) =>
        [.. wanted.Where(column => !column.IsNumberIn(grid)).Select(column => LooseText.Key(column.Text))];

    private static int Count(Grid grid, int row, HashSet<string> keys)
    {
        HashSet<string> found = [];
        for (int column = 0; column < grid.Length(row); column++)
            found.Add(LooseText.Key(grid.Cell(row, column)));
        found.IntersectWith(keys);
        return found.Count;
    }

    private static int FullestOpeningRow(Grid grid)
    {
        int[] rows = [.. Enumerable.Range(0, Math.Min(grid.RowCount, RowsSearched))];
        int[] opening = [.. rows.TakeWhile(row => !HasNumber(grid, row))];
        return (opening.Length > 0 ? opening : rows).MaxBy(row => grid.Filled(row));
    }
}
