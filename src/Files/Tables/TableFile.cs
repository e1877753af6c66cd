using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Tables.Text;
using ExAnte.Files.Tables.Workbooks;

namespace ExAnte.Files.Tables;

/// <summary>The one way in for every table: delimited text, JSON or a workbook, told apart by its content and not its name.</summary>
internal sealed class TableFile
{
    private readonly string _name;
    private readonly ReadingOptions _reading;
    private readonly CsvText? _text;
    private readonly Grid? _json;
    private readonly IReadOnlyList<Sheet> _sheets = [];
    private readonly string _encodingAdvice = "";

    /// <summary>Takes no options where the user has no keys to give them with.</summary>
    public TableFile(string path, string name, Action<string> warn, ReadingOptions? reading = null)
    {
        (_name, _reading) = (name, reading ?? new());
        ArraySegment<byte> bytes = InputFile.Read(path, name, Limits.TableBytes);
        if (Gzip.Starts(bytes))
            bytes = Gzip.Unpack(bytes, name, Limits.TableBytes);
        if (bytes.AsSpan() is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            _sheets = bytes[0] == 'P' ? Workbook.ReadXlsx(bytes, name) : Workbook.ReadXls(bytes, name);
            return;
        }

        ForeignFormats.Refuse(bytes, name);
        string cure = reading is null
            ? TextDecoder.SaveAsUtf8
            : $"name its encoding, as with 'encoding: shift_jis', or {TextDecoder.SaveAsUtf8}";
        string text = TextDecoder.Decode(bytes, name, warn, _reading.Encoding, cure, out bool isGuessed);
        if (isGuessed)
            _encodingAdvice = $" The file is not UTF-8 and was read as Windows-1252. If that is wrong, {cure}.";

        string? json = LooseJson.Mend(text);
        bool isJson = json is not null;
        text = json ?? text;
        if (isJson && !JsonTable.HasLines(text))
        {
            _json = WithoutSkipped(JsonTable.Read(text, name), warn);
            return;
        }

        List<int> skipped = [];
        text = SkippedLines.Blank(text, _reading.SkipRows, cellsSpanLines: !isJson, skipped);
        ReportSkipped(name, skipped, warn);
        if (isJson)
            _json = JsonTable.Read(text, name);
        else
            _text = new(text, name, line => reading is null ? "" : RowNumbers.AdviseOnSkipping(line));
    }

    /// <summary>Finds the table that has the wanted columns.</summary>
    public Table Open(IReadOnlyList<ColumnName> wanted, TableOptions options, Action<string> warn)
    {
        WarnOfIdleOptions(options, warn);
        Grid grid =
            _json
            ?? _text?.Whole(DelimiterSearch.Find(_text, wanted, options, warn))
            ?? WithoutSkipped(SheetChoice.Find(_sheets, _name, wanted, options, warn), warn);
        return new(grid, wanted, options, warn, _encodingAdvice);
    }

    private void WarnOfIdleOptions(TableOptions options, Action<string> warn)
    {
        bool isWorkbook = _text is null && _json is null;
        if (!isWorkbook && options.Sheet is not null)
            warn($"{_name} is a text file and has no sheets, so {options.Spell("sheet", Phrases.OneLine(options.Sheet))} has no effect.");
        if (isWorkbook && _reading.Encoding is not null)
            warn($"{_name} is a workbook and states its own encoding, so 'encoding' has no effect.");
        if (_json is not null && (options.HeaderRow is not null || options.Delimiter is not null))
            warn($"{_name} is JSON and its keys are the headers, so 'header' and 'delimiter' have no effect.");
    }

    private Grid WithoutSkipped(Grid grid, Action<string> warn)
    {
        if (_reading.SkipRows.Count == 0)
            return grid;
        ReportSkipped(grid.Name, [.. Enumerable.Range(0, grid.RowCount).Select(grid.Line).Where(_reading.SkipRows.Contains)], warn);
        return grid.Without(_reading.SkipRows);
    }

    private void ReportSkipped(string name, List<int> skipped, Action<string> warn)
    {
        if (skipped.Count > 0)
            warn($"{name}: skipped {Phrases.Counted(skipped.Count, "row")}, as 'skip-rows' asks ({RowNumbers.Name(skipped)}).");
        if (_reading.SkipRows.Except(skipped).Order().ToList() is { Count: > 0 } absent)
            warn($"{name}: 'skip-rows' lists {RowNumbers.Name(absent)}, where the table has nothing.");
    }
}
