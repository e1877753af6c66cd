using System.Buffers.Binary;
using ExAnte.Files.Input;
using OpenMcdf;

namespace ExAnte.Files.Tables.Workbooks;

/// <summary>
/// The records of an .xls workbook. They are searched for errors such as #DIV/0!, and for formulas that were never calculated, since
/// the Excel library reports those as blanks or zeros.
/// </summary>
internal sealed class XlsRecords
{
    private const int HeadLength = 4;

    private readonly string _name;

    public XlsRecords(Stream file, string name)
    {
        _name = name;
        using RootStorage root = RootStorage.Open(file);
        if (!root.TryOpenStream("Workbook", out CfbStream? stream) && !root.TryOpenStream("Book", out stream))
            throw root.ContainsEntry("EncryptedPackage")
                ? Locked()
                : new InputException($"{name}: this Office file is not a workbook. Copy its table to a spreadsheet, and save it as CSV.");
        using (stream)
        {
            Bytes = new byte[Math.Min(stream.Length, file.Length)];
            stream.ReadExactly(Bytes);
        }
    }

    private enum Code
    {
        Formula = 0x0006,
        End = 0x000A,
        Password = 0x002F,
        Uncalculated = 0x005E,
        Sheet = 0x0085,
        BooleanOrError = 0x0205,
        Start = 0x0809,
    }

    public byte[] Bytes { get; }

    /// <summary>For each worksheet, the text to stand for each such cell, by its row from 1 and its column from 0.</summary>
    public List<Dictionary<(int Line, int Column), string>> BrokenCells()
    {
        HashSet<int> starts = [];
        List<SheetScan> sheets = [];
        foreach (var (code, body) in Part(0))
        {
            if (code == Code.Password)
                throw Locked();
            if (code != Code.Sheet || body[5] != 0)
                continue;
            int start = BinaryPrimitives.ReadInt32LittleEndian(body);
            sheets.Add(starts.Add(start) ? Scan(start) : throw new InvalidDataException("Two sheets share their records."));
        }

        // Some writers leave no mark of having calculated nothing, except that every result is zero or empty.
        bool hasResults = sheets.Exists(sheet => sheet.HasResults);
        foreach (SheetScan sheet in sheets.Where(sheet => sheet.IsUncalculated || !hasResults))
            sheet.Placeholders.ForEach(cell => sheet.Broken[cell] = Formulas.Uncalculated);
        return sheets.ConvertAll(sheet => sheet.Broken);
    }

    private static string ErrorText(byte error) =>
        error switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#ERROR!",
        };

    private static (int Line, int Column) PlaceOf(ReadOnlySpan<byte> body) =>
        (BinaryPrimitives.ReadUInt16LittleEndian(body) + 1, BinaryPrimitives.ReadUInt16LittleEndian(body[2..]));

    private static void ScanFormula(ReadOnlySpan<byte> body, SheetScan sheet)
    {
        // A result that ends in two full bytes is no number. Its first byte is then 2 for an error, or 3 for empty text.
        ReadOnlySpan<byte> result = body.Slice(6, 8);
        bool isNumber = result is not [.., 0xFF, 0xFF];
        if (isNumber ? BinaryPrimitives.ReadDoubleLittleEndian(result) == 0 : result[0] == 3)
        {
            sheet.Placeholders.Add(PlaceOf(body));
            return;
        }

        sheet.HasResults = true;
        if (!isNumber && result[0] == 2)
            sheet.Broken[PlaceOf(body)] = ErrorText(result[2]);
    }

    private SheetScan Scan(int start)
    {
        SheetScan sheet = new();
        foreach (var (code, body) in Part(start))
        {
            sheet.IsUncalculated |= code == Code.Uncalculated;
            if (code == Code.Formula)
                ScanFormula(body, sheet);
            else if (code == Code.BooleanOrError && body[7] != 0)
                sheet.Broken[PlaceOf(body)] = ErrorText(body[6]);
        }

        return sheet;
    }

    /// <summary>The records of the part that starts here, without those of its charts. It throws if the part has no end.</summary>
    private IEnumerable<(Code Code, ArraySegment<byte> Body)> Part(int at)
    {
        int depth = 0;
        do
        {
            Code code = (Code)BinaryPrimitives.ReadUInt16LittleEndian(Bytes.AsSpan(at));
            ArraySegment<byte> body = new(Bytes, at + HeadLength, BinaryPrimitives.ReadUInt16LittleEndian(Bytes.AsSpan(at + 2)));
            at += HeadLength + body.Count;
            if (code == Code.Start)
                depth++;
            else if (code == Code.End)
                depth--;
            else if (depth == 1)
                yield return (code, body);
        } while (depth > 0);
    }

    private InputException Locked() => new($"{_name}: the workbook is protected by a password. Save a copy with none, or as CSV.");

    private sealed class SheetScan
    {
        public Dictionary<(int Line, int Column), string> Broken { get; } = [];

        /// <summary>The formulas whose saved result is zero or empty.</summary>
        public List<(int Line, int Column)> Placeholders { get; } = [];

        public bool HasResults { get; set; }

        public bool IsUncalculated { get; set; }
    }
}
