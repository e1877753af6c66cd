using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExAnte.Host.Input;
using ExcelDataReader;

namespace ExAnte.Host.Tables;

internal sealed record Sheet(string Name, bool IsVisible, Grid Grid);

/// <summary>Reads the sheets of an xlsx file. Nothing else touches the Excel library, so it is loaded only for workbooks.</summary>
internal static class Workbook
{
    public static IReadOnlyList<Sheet> Read(ArraySegment<byte> bytes, string name)
    {
        // The library asks for a legacy code page as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            RequireModestSize(Open(bytes), name);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(Open(bytes));
            List<Sheet> sheets = [];
            long area = 0;
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                if ((area += (long)reader.RowCount * reader.FieldCount) > Limits.TableCells)
                    throw Grid.PastLimit(name, Limits.TableCells, "cells, counting the empty ones between them");
                sheets.Add(new(reader.Name, reader.VisibleState is null or "visible", ReadSheet(reader, $"{name}, sheet {Phrases.Quote(reader.Name)}")));
            }

            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook makes the library throw nearly any kind of exception.
            throw new InputException($"{name}: this is not an xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.");
        }
    }

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static void RequireModestSize(Stream stream, string name)
    {
        // The zip reader never unpacks more than an entry's stated length, so that length can be trusted.
        using ZipArchive archive = new(stream);
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnzippedBytes)
            throw new InputException($"{name}: unzipped, the workbook is larger than the limit of {Limits.UnzippedBytes / Limits.Megabyte} MB. Save the sheet as CSV.");
    }

    private static Grid ReadSheet(IExcelDataReader reader, string name)
    {
        Grid grid = new(name, delimiter: null);
        for (int line = 1; reader.Read(); line++)
        {
            int length = reader.FieldCount;
            while (length > 0 && reader.GetValue(length - 1) is null)
                length--;
            for (int column = 0; column < length; column++)
            {
                object? value = reader.GetValue(column);
                bool percent = value is double && IsPercent(reader.GetNumberFormatString(column));
                grid.Add(percent ? Show((double)value! * 100, "0.0###############") + "%" : Show(value), typed: !percent && value is double number && double.IsFinite(number));
            }

            grid.EndRow(line);
        }

        return grid;
    }

    private static bool IsPercent(string? format) => format is not null && format.Contains('%') && !format.Contains("\\%") && !format.Contains("%\"");

    private static string Show(object? value, string? format = null) => value switch
    {
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        IFormattable other => other.ToString(format, CultureInfo.InvariantCulture),
        _ => value?.ToString() ?? "",
    };
}
