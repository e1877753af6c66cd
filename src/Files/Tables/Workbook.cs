using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExcelDataReader;

namespace ExAnte.Files.Tables;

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
            // The zip reader never unpacks more than an entry's stated length, so that length can be trusted.
            using ZipArchive archive = new(Open(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnzippedBytes)
                throw new InputException(
                    $"{name}: unzipped, the workbook is larger than the limit of {Limits.UnzippedBytes / Limits.Megabyte} MB. Save the sheet as CSV."
                );

            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(Open(bytes));
            List<Sheet> sheets = [];
            long area = 0;
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                if ((area += (long)reader.RowCount * reader.FieldCount) > Limits.TableCells)
                    throw Grid.PastLimit(name, Limits.TableCells, "cells, counting the empty ones between them");
                Grid grid = ReadSheet(reader, BrokenCells.In(archive, sheets.Count), $"{name}, sheet {Phrases.Quote(reader.Name)}");
                sheets.Add(new(reader.Name, reader.VisibleState is null or "visible", grid));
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

    private static Grid ReadSheet(IExcelDataReader reader, Dictionary<(int, int), string> broken, string name)
    {
        Grid grid = new(name, delimiter: null);
        object?[] cells = new object?[reader.FieldCount];

        // A label that is merged down several rows belongs to each of them, though only the first stores it.
        ILookup<int, CellRange> merged = (reader.MergeCells ?? [])
            .Where(range => range.FromColumn < cells.Length)
            .ToLookup(range => range.FromRow + 1);
        int[] mergedUntil = new int[cells.Length];
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < cells.Length; column++)
                cells[column] = reader.GetValue(column)
                    ?? broken.GetValueOrDefault((line, column))
                    ?? (line <= mergedUntil[column] ? cells[column] as string : null);
            foreach (CellRange range in merged[line])
                mergedUntil[range.FromColumn] = range.ToRow + 1;

            for (int column = 0, last = Array.FindLastIndex(cells, cell => cell is not null); column <= last; column++)
            {
                if (cells[column] is double share && IsPercent(reader.GetNumberFormatString(column)))
                    grid.Add($"{Show(share * 100, "0.0###############")}%");
                else
                    grid.Add(Show(cells[column]), typed: cells[column] is double number && double.IsFinite(number));
            }

            grid.EndRow(line);
        }

        return grid;
    }

    private static bool IsPercent(string? format) =>
        format is not null && format.Contains('%') && !format.Contains("\\%") && !format.Contains("%\"");

    private static string Show(object? value, string? format = null) =>
        value switch
        {
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            IFormattable other => other.ToString(format, CultureInfo.InvariantCulture),
            _ => value?.ToString() ?? "",
        };
}
