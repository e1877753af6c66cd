using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>The one way in for every table: a text file or a workbook, told apart by its content and not its name.</summary>
internal sealed class TableFile
{
    private readonly string _name;
    private readonly CsvText? _text;
    private readonly IReadOnlyList<Sheet> _sheets = [];

    public TableFile(string path, string name, Action<string> warn)
    {
        _name = name;
        ArraySegment<byte> bytes = InputFile.Read(path, name, Limits.TableBytes);
        if (bytes.AsSpan() is [(byte)'P', (byte)'K', 3, 4, ..])
            _sheets = Workbook.Read(bytes, name);
        else if (bytes.AsSpan() is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(
                $"{name}: this is an old .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV."
            );
        else
            _text = new(TextDecoder.Decode(bytes, name, warn), name);
    }

    /// <summary>Finds the table that has the wanted columns.</summary>
    public Table Open(IReadOnlyList<ColumnName> wanted, TableOptions options, Action<string> warn)
    {
        if (_text is not null && options.Sheet is not null)
            warn($"{_name} is a text file and has no sheets, so {options.Spell("sheet", Phrases.OneLine(options.Sheet))} has no effect.");
        Grid grid = _text?.Whole(DelimiterSearch.Find(_text, wanted, options, warn)) ?? ChooseSheet(wanted, options).Grid;
        return new(grid, wanted, options, warn);
    }

    private Sheet ChooseSheet(IReadOnlyList<ColumnName> wanted, TableOptions options)
    {
        if (options.Sheet is { } named)
        {
            NameIndex names = new([.. _sheets.Select(sheet => sheet.Name)]);
            int index = names.Find(named) is >= 0 and int found ? found : ColumnName.Parse(named).Number - 1;
            return index >= 0 && index < _sheets.Count
                ? _sheets[index]
                : throw new InputException($"{_name}: {names.Explain(named, "sheet")}");
        }

        var best = _sheets
            .Where(sheet => sheet.Grid.RowCount > 0)
            .GroupBy(sheet => (Fit: Fit(sheet.Grid, wanted), sheet.IsVisible))
            .MaxBy(sheets => sheets.Key)
            ?? throw new InputException($"{_name}: the workbook is empty.");
        if (best.Count() == 1 || best.Key.Fit < wanted.Count)
            return best.MaxBy(sheet => (long)sheet.Grid.RowCount * sheet.Grid.Width)!;
        throw new InputException(
            $"{_name}: the table could be on the sheet {Phrases.List(best.Select(sheet => sheet.Name), "or")}. "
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
