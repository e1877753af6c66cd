using System.Text;
using OpenMcdf;

namespace ExAnte.Tests.Tables;

/// <summary>Writes the smallest .xls workbook that holds some cells, in the record format of Excel 97.</summary>
internal static class Xls
{
    /// <summary>A cell is text, a number, null, an <see cref="Error"/> or a <see cref="Formula"/>.</summary>
    public static byte[] Of((string Name, object?[][] Rows)[] sheets, bool isUncalculated = false, string stream = "Workbook")
    {
        byte[][] parts = Array.ConvertAll(sheets, sheet => Sheet(sheet.Rows, isUncalculated));
        byte[] Book(int length) =>
            [
                .. Start(5),
                .. Record(0x00E0, new byte[20]),
                .. sheets.SelectMany(
                    (sheet, index) =>
                        Record(
                            0x0085,
                            [.. BitConverter.GetBytes(length + parts[..index].Sum(part => part.Length)), 0, 0, .. ShortText(sheet.Name)]
                        )
                ),
                .. Record(0x000A, []),
            ];
        using MemoryStream file = new();
        using (RootStorage root = RootStorage.Create(file, OpenMcdf.Version.V3, StorageModeFlags.LeaveOpen))
        using (CfbStream book = root.CreateStream(stream))
            book.Write([.. Book(Book(0).Length), .. parts.SelectMany(part => part)]);
        return file.ToArray();
    }

    private static byte[] Sheet(object?[][] rows, bool isUncalculated) =>
        [
            .. Start(0x10),
            .. isUncalculated ? Record(0x005E, [0, 0]) : [],
            .. rows.SelectMany((cells, row) => cells.SelectMany((cell, column) => Cell([.. Word(row), .. Word(column), 0, 0], cell))),
            .. Record(0x000A, []),
        ];

    private static byte[] Cell(byte[] place, object? cell) =>
        cell switch
        {
            null => [],
            string text => Record(0x0204, [.. place, .. Word(text.Length), 1, .. Encoding.Unicode.GetBytes(text)]),
            Error error => Record(0x0205, [.. place, error.Code, 1]),
            Formula { Result: Error error } => Record(0x0006, [.. place, 2, 0, error.Code, 0, 0, 0, 0xFF, 0xFF, .. new byte[8]]),
            Formula formula => Record(0x0006, [.. place, .. Number(formula.Result), .. new byte[8]]),
            _ => Record(0x0203, [.. place, .. Number(cell)]),
        };

    private static byte[] Number(object number) => BitConverter.GetBytes(Convert.ToDouble(number, null));

    private static byte[] ShortText(string text) => [(byte)text.Length, 1, .. Encoding.Unicode.GetBytes(text)];

    private static byte[] Start(int kind) => Record(0x0809, [.. Word(0x0600), .. Word(kind), .. new byte[12]]);

    private static byte[] Record(int code, byte[] body) => [.. Word(code), .. Word(body.Length), .. body];

    private static byte[] Word(int number) => BitConverter.GetBytes((ushort)number);

    /// <summary>7 is #DIV/0! and 0x17 is #REF!.</summary>
    public sealed record Error(byte Code);

    /// <summary>A formula whose saved result is a number or an <see cref="Error"/>.</summary>
    public sealed record Formula(object Result);
}
