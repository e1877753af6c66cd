using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables.Workbooks;

/// <summary>Finds the sheet that the user named, or else the one that has the wanted columns.</summary>
internal static class SheetChoice
{
    public static Grid Find(
        IReadOnlyList<Sheet> sheets,
        string file,
        IReadOnlyList<ColumnName> wanted,
        TableOptions options,
        Action<string> warn
    )
    {
        Sheet sheet = options.Sheet is { } named ? ByName(sheets, file, named) : ByColumns(sheets, file, wanted, options);
        if (sheet.IsTooLarge)
            throw Grid.PastLimit(sheet.Grid.Name, Limits.TableCells, "cells, counting the empty ones between them");
        if (options.Sheet is null && sheets.FirstOrDefault(other => other.IsTooLarge) is { } unread)
            warn(
                $"{unread.Grid.Name} spans too many cells to search, so {Phrases.Quote(sheet.Name)} was read. "
                    + $"Add {options.Spell("sheet", Phrases.OneLine(sheet.Name))} to confirm it."
            );
        if (sheet.MayBeStale)
            warn($"{file}: the workbook asks for its formulas to be calculated again, so their saved results may be old. {Formulas.Cure}");
        return sheet.Grid;
    }

    private static Sheet ByName(IReadOnlyList<Sheet> sheets, string file, string named)
    {
        NameIndex names = new([.. sheets.Select(sheet => sheet.Name)]);
        int index = names.Find(named) is >= 0 and int found ? found : ColumnName.Parse(named).Number - 1;
        return index >= 0 && index < sheets.Count ? sheets[index] : throw new InputException($"{file}: {names.Explain(named, "sheet")}");
    }

    private static Sheet ByColumns(IReadOnlyList<Sheet> sheets, string file, IReadOnlyList<ColumnName> wanted, TableOptions options)
    {
        var best = sheets
            .Where(sheet => sheet.Grid.RowCount > 0)
            .GroupBy(sheet => (Fit: Fit(sheet.Grid, wanted), sheet.IsVisible))
            .MaxBy(group => group.Key);
        bool hasAll = best?.Key.Fit >= wanted.Count;
        if (!hasAll && sheets.FirstOrDefault(sheet => sheet.IsTooLarge) is { } unread)
            return unread;
        if (best is null)
            throw new InputException($"{file}: the workbook is empty.");
        if (best.Count() == 1 || !hasAll)
            return best.MaxBy(sheet => (long)sheet.Grid.RowCount * sheet.Grid.Width)!;
        throw new InputException(
            $"{file}: the table could be on the sheet {Phrases.List(best.Select(sheet => sheet.Name), "or")}. "
                + $"Choose one, as with {options.Spell("sheet", Phrases.OneLine(best.First().Name))}."
        );
    }

    /// <summary>How many of the wanted columns a sheet has.</summary>
    private static int Fit(Grid grid, IReadOnlyList<ColumnName> wanted) =>
        HeaderSearch.ByName(grid, wanted).Found
        + wanted.Count(column =>
            column.IsNumberIn(grid)
            && Enumerable
                .Range(0, Math.Min(grid.RowCount, HeaderSearch.RowsSearched))
                .Any(row => NumberText.IsNumber(grid.Cell(row, column.Number - 1)))
        );
}
