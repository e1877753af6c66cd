using System.IO.Compression;
using System.Text;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Knows the formats that are not read by their first bytes, so that a refusal can say how to export them.</summary>
internal static class ForeignFormats
{
    private const string SaveAs = "Open it in a spreadsheet program, and save it as .xlsx or CSV.";
    private const string Unpack = "Unpack the table first. Gzip is read as it is.";

    /// <summary>Takes the content, once any gzip is undone.</summary>
    public static void Refuse(ReadOnlySpan<byte> bytes, string name)
    {
        if ((Statistical(bytes) ?? Packed(bytes, name) ?? Document(bytes)) is var (format, cure))
            throw Refusal(name, format, cure);
    }

    /// <summary>Takes a zip file that is no xlsx workbook.</summary>
    public static void RefuseArchive(ZipArchive archive, string name)
    {
        bool Has(string start) => archive.Entries.Any(entry => entry.FullName.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        if (Has("content.xml"))
            throw Refusal(name, "an OpenDocument file (.ods)", "Open it in LibreOffice, and save it as .xlsx or CSV.");
        if (Has("xl/workbook.bin"))
            throw Refusal(name, "a binary Excel workbook (.xlsb)", SaveAs);
        if (Has("Index/Document.iwa") || Has("Index.zip"))
            throw Refusal(name, "an Apple Numbers file", "In Numbers, choose File, Export To, CSV.");
        if (Has("word/"))
            throw Refusal(name, "a Word document", "Copy its table to a spreadsheet, and save it as CSV.");
        if (!Has("xl/"))
            throw Refusal(name, "a zip archive", Unpack);
        throw new InvalidDataException("The workbook has no main part.");
    }

    private static InputException Refusal(string name, string format, string cure) =>
        new($"{name}: this is {format}, which exante does not read. {cure}");

    private static (string Format, string Cure)? Statistical(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith("PAR1"u8) && bytes.Contains((byte)0))
            return ("a Parquet file", WithPandas("read_parquet"));
        if (bytes.StartsWith("ARROW1\0"u8) || bytes.StartsWith("FEA1\0"u8))
            return ("an Arrow or Feather file", WithPandas("read_feather"));
        if (bytes.StartsWith("<stata_dta>"u8) || bytes is [>= 102 and <= 115, 1 or 2, 1, 0, ..])
            return ("a Stata file (.dta)", "Export it as CSV: in Stata, 'export delimited using table.csv'.");
        if (bytes is [(byte)'R', (byte)'D', (byte)'X' or (byte)'A' or (byte)'B', (byte)'2' or (byte)'3', (byte)'\n', ..])
            return RData;
        if (bytes.StartsWith("X\n\0\0\0"u8))
            return RData;
        if (bytes.StartsWith("$FL2@"u8) || bytes.StartsWith("$FL3@"u8))
            return ("an SPSS file (.sav)", "Export it as CSV: in SPSS, choose File, Export, CSV Data.");
        if (bytes.StartsWith("HEADER RECORD*******LIB"u8) || (bytes.Length > 16 && bytes[11..] is [0, 0xC2, 0xEA, 0x81, 0x60, ..]))
            return ("a SAS file", "Export it as CSV: in SAS, use PROC EXPORT with DBMS=CSV.");
        if (bytes.StartsWith("SQLite format 3\0"u8))
            return ("an SQLite database", "Export the table as CSV: sqlite3 -header -csv FILE 'select * from TABLE' > table.csv");
        return null;
    }

    private static (string Format, string Cure)? Packed(ReadOnlySpan<byte> bytes, string name)
    {
        string? format = bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, ..] => "a bzip2 file",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => "an xz file",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard file",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive",
            [0x1F, 0x8B, ..] => "gzip inside gzip",
            { Length: > 512 } when bytes[257..].StartsWith("ustar"u8) && bytes[..257].Contains((byte)0) => "a tar archive",
            _ => null,
        };
        if (format is null)
            return null;

        // R often packs its files with bzip2 or xz.
        return Path.GetExtension(name).ToUpperInvariant() is ".RDA" or ".RDS" or ".RDATA" ? RData : (format, Unpack);
    }

    private static (string Format, string Cure)? Document(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0x09, 0 or 2 or 4, 4 or 6, 0, _, _, 0x10 or 0, 0 or 1, ..])
            return ("a workbook of Excel 4 or older", SaveAs);
        if (bytes.StartsWith("%PDF"u8))
            return ("a PDF document", "Copy its table to a spreadsheet, and save it as CSV.");

        // Many sites serve a web page or XML under the name .xls.
        string start = Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 64)]).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');
        string[] tags = ["<?xml", "<!doctype html", "<html", "<table"];
        return Array.Exists(tags, tag => start.StartsWith(tag, StringComparison.OrdinalIgnoreCase)) ? ("a web page or XML", SaveAs) : null;
    }

    private static (string, string) RData =>
        ("an R data file", "Export the data frame as CSV: in R, write.csv(frame, \"table.csv\", row.names = FALSE).");

    private static string WithPandas(string reader) =>
        $"Export it as CSV: in Python, pandas.{reader}(path).to_csv(\"table.csv\", index=False).";
}
