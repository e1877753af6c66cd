using System.IO.Compression;
using System.Security;
using System.Text;

namespace ExAnte.Tests.Tables;

/// <summary>Writes the smallest workbook that holds some cells.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictMain = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    /// <summary>A cell is text, a number, null or <see cref="Raw"/>. The merged range, such as A2:A3, is on every sheet.</summary>
    public static byte[] Of(
        (string Name, object?[][] Rows)[] sheets,
        string? merged = null,
        int paddingMegabytes = 0,
        bool asksToCalculate = false,
        bool isStrict = false,
        Func<string, string>? lastRow = null
    )
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, string text, int times = 1)
            {
                using Stream entry = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
                byte[] part = Encoding.UTF8.GetBytes(isStrict ? text.Replace(Main, StrictMain).Replace(Links, StrictLinks) : text);
                for (int time = 0; time < times; time++)
                    entry.Write(part);
            }

            string ForSheets(Func<int, string> write) => string.Concat(Enumerable.Range(1, sheets.Length).Select(write));
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>"
                    + ForSheets(sheet => $"<sheet name='{sheets[sheet - 1].Name}' sheetId='{sheet}' r:id='r{sheet}'/>")
                    + $"</sheets><calcPr fullCalcOnLoad='{(asksToCalculate ? 1 : 0)}'/></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + ForSheets(sheet => $"<Relationship Id='r{sheet}' Type='{Links}/worksheet' Target='worksheets/sheet{sheet}.xml'/>")
                    + "</Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs>"
                    + "<xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/><xf numFmtId='9' applyNumberFormat='1'/>"
                    + "</cellXfs></styleSheet>"
            );
            string merges = merged is null ? "" : $"<mergeCells><mergeCell ref='{merged}'/></mergeCells>";
            foreach (var (index, sheet) in sheets.Index())
                Add(
                    $"xl/worksheets/sheet{index + 1}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(sheet.Rows.Select(Row))}"
                        + $"{lastRow?.Invoke(sheet.Name)}</sheetData>{merges}</worksheet>"
                );
            Add("padding", new(' ', 1 << 20), paddingMegabytes);
        }

        return bytes.ToArray();
    }

    private static string Row(object?[] cells, int row) =>
        $"<row r='{row + 1}'>"
        + string.Concat(
            cells.Select(
                (cell, column) =>
                    $"<c r='{(char)('A' + column)}{row + 1}'"
                    + cell switch
                    {
                        null => "/>",
                        string text => $" t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
                        Raw raw => $" {raw.Attributes}>{raw.Content}</c>",
                        _ => FormattableString.Invariant($"><v>{cell}</v></c>"),
                    }
            )
        )
        + "</row>";

    /// <summary>A cell as XML. Style 1 is a date and style 2 a percentage.</summary>
    public sealed record Raw(string Attributes, string Content);
}
