using System.Globalization;
using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExcelDataReader;

namespace ExAnte.Files.Tables.Workbooks;

/// <summary>Reads the sheets of a workbook. Nothing else touches the Excel library, so it is loaded only for workbooks.</summary>
internal static class Workbook
{
    public static IReadOnlyList<Sheet> ReadXlsx(ArraySegment<byte> bytes, string name) =>
        Guarded(name, "xlsx", () =>
        {
            XlsxRepair repair = new(name);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(repair.Copy(InputFile.AsStream(bytes)));
            return ReadSheets(reader, name, _ => [], repair.MayBeStale);
        });

    public static IReadOnlyList<Sheet> ReadXls(ArraySegment<byte> bytes, string name) =>
        Guarded(name, "xls", () =>
        {
            XlsRecords records = new(InputFile.AsStream(bytes), name);
            var broken = records.BrokenCells();
            using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(records.Bytes));
            return ReadSheets(reader, name, sheet => broken[sheet], mayBeStale: false);
        });

    private static List<Sheet> Guarded(string name, string format, Func<List<Sheet>> read)
    {
        // The library asks for a legacy code page as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged workbook makes the libraries throw nearly any kind of exception.
            throw new InputException($"{name}: this is not an {format} workbook, or it is damaged. Save it again as .xlsx or CSV.");
        }
    }

    private static List<Sheet> ReadSheets(
        IExcelDataReader reader,
        string name,
        Func<int, Dictionary<(int Line, int Column), string>> brokenCells,
        bool mayBeStale
    )
    {
        List<Sheet> sheets = [];
        long room = Limits.TableCells;
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            Grid grid = new($"{name}, sheet {Phrases.Quote(reader.Name)}", delimiter: null);
            long area = (long)reader.RowCount * reader.FieldCount;
            bool fits = area <= room;
            if (fits)
            {
                room -= area;
                Fill(grid, reader, brokenCells(sheets.Count));
            }

            sheets.Add(new(reader.Name, reader.VisibleState is null or "visible", grid) { IsTooLarge = !fits, MayBeStale = mayBeStale });
        }

        return sheets;
    }

    private static void Fill(Grid grid, IExcelDataReader reader, Dictionary<(int, int), string> broken)
    {
        (string Text, CellTraits Traits)[] cells = new (string, CellTraits)[reader.FieldCount];

        // A cell that is merged down several rows belongs to each of them, though only the first stores it.
        ILookup<int, CellRange> merged = (reader.MergeCells ?? [])
            .Where(range => range.FromColumn < cells.Length)
            .ToLookup(range => range.FromRow + 1);
        int[] mergedUntil = new int[cells.Length];
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                if (line <= mergedUntil[column] && cells[column].Text.Length > 0)
                    cells[column].Traits |= CellTraits.MergedFromAbove;
                else if (broken.TryGetValue((line, column), out string? text))
                    cells[column] = (text, CellTraits.None);
                else
                    cells[column] = Show(reader, column);
            }

            foreach (CellRange range in merged[line])
                mergedUntil[range.FromColumn] = range.ToRow + 1;
            int length = Array.FindLastIndex(cells, cell => cell.Text.Length > 0) + 1;
            foreach (var (text, traits) in cells.AsSpan(0, length))
                grid.Add(text, traits);
            grid.EndRow(line);
        }
    }

    private static (string, CellTraits) Show(IExcelDataReader reader, int column)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        object? value = reader.GetValue(column);
        return (value is int whole ? (double)whole : value) switch
        {
            double share when IsPercent(reader.GetNumberFormatString(column)) => (
                $"{(share * 100).ToString("0.0###############", plain)}%",
                CellTraits.None
            ),
            double number => (number.ToString(plain), double.IsFinite(number) ? CellTraits.Typed : CellTraits.None),
            DateTime time => (
                time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", plain),
                CellTraits.None
            ),
            _ => (Convert.ToString(value, plain) ?? "", CellTraits.None),
        };
    }

    private static bool IsPercent(string? format) =>
        format is not null && format.Contains('%') && !format.Contains("\\%") && !format.Contains("%\"");
}
