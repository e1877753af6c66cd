using System.IO.Compression;
using System.Text;
using System.Xml;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables.Workbooks;

/// <summary>
/// Copies an xlsx file into a form that the Excel library reads rightly. It knows no strict workbook, takes errors and formulas that
/// were never calculated for blanks or zeros, and makes room for every cell up to the last one that has so much as a format.
/// </summary>
internal sealed class XlsxRepair(string name)
{
    private const string Book = "xl/workbook.xml";

    private static readonly string[] SmallParts = [Book, "xl/_rels/workbook.xml.rels", "xl/styles.xml", "xl/sharedStrings.xml"];

    private bool _asksToCalculate;

    /// <summary>Whether a formula's saved result was kept, though the workbook asks to be calculated as it opens.</summary>
    public bool MayBeStale { get; private set; }

    /// <summary>The name that the usual, transitional format has for a namespace or link of the strict one.</summary>
    public static string Transitional(string uri) =>
        uri.StartsWith("http://purl.oclc.org/ooxml/", StringComparison.Ordinal)
            ? uri.Replace("purl.oclc.org/ooxml/spreadsheetml/", "schemas.openxmlformats.org/spreadsheetml/2006/")
                .Replace("purl.oclc.org/ooxml/officeDocument/", "schemas.openxmlformats.org/officeDocument/2006/")
            : uri;

    /// <summary>Copies the node that the reader stands on, without what lies inside it.</summary>
    public static void CopyNode(XmlReader from, XmlWriter to)
    {
        switch (from.NodeType)
        {
            case XmlNodeType.Element:
                CopyElement(from, to);
                break;
            case XmlNodeType.EndElement:
                to.WriteEndElement();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace or XmlNodeType.Whitespace when from.Depth > 0:
                to.WriteString(from.Value);
                break;
        }
    }

    public MemoryStream Copy(Stream file)
    {
        // The zip reader never unpacks more than an entry's stated length, so that length can be trusted.
        using ZipArchive archive = new(file);
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnzippedBytes)
            throw new InputException(
                $"{name}: unzipped, the workbook is larger than the limit of {Limits.UnzippedBytes / Limits.Megabyte} MB. "
                    + "Save the sheet as CSV."
            );
        if (!archive.Entries.Any(entry => Is(entry, Book)))
            ForeignFormats.RefuseArchive(archive, name);

        MemoryStream copy = new();
        using (ZipArchive repaired = new(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            // The book comes first, since it says whether formulas were calculated.
            foreach (ZipArchiveEntry entry in archive.Entries.OrderByDescending(entry => Is(entry, Book)))
                CopyPart(entry, repaired);
        }

        copy.Position = 0;
        return copy;
    }

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static bool Is(ZipArchiveEntry entry, string path) => PathOf(entry).Equals(path, StringComparison.OrdinalIgnoreCase);

    private static void CopyElement(XmlReader from, XmlWriter to)
    {
        bool isEmpty = from.IsEmptyElement;
        to.WriteStartElement(from.LocalName, Transitional(from.NamespaceURI));
        while (from.MoveToNextAttribute())
        {
            if (from.Prefix != "xmlns" && from.Name != "xmlns")
                to.WriteAttributeString(from.Prefix, from.LocalName, Transitional(from.NamespaceURI), Transitional(from.Value));
        }

        from.MoveToElement();
        if (isEmpty)
            to.WriteEndElement();
    }

    private void CopyPart(ZipArchiveEntry entry, ZipArchive repaired)
    {
        bool isNeeded = Array.Exists(SmallParts, path => Is(entry, path));
        if (!isNeeded && !(PathOf(entry).EndsWith(".xml", StringComparison.OrdinalIgnoreCase) && IsSheet(entry)))
            return;

        using XmlReader from = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        using XmlWriter to = XmlWriter.Create(
            repaired.CreateEntry(PathOf(entry), CompressionLevel.Fastest).Open(),
            new() { CloseOutput = true, Encoding = new UTF8Encoding(false), CheckCharacters = false }
        );
        if (!isNeeded)
        {
            XlsxSheetRepair sheet = new(from, to, _asksToCalculate);
            sheet.Copy();
            MayBeStale |= _asksToCalculate && sheet.HasResults;
            return;
        }

        while (from.Read())
        {
            if (from is { NodeType: XmlNodeType.Element, LocalName: "calcPr" })
                _asksToCalculate = from.GetAttribute("fullCalcOnLoad") is "1" or "true";
            CopyNode(from, to);
        }
    }

    /// <summary>A sheet may have any path, so its content decides. A part that is no XML is no concern of ours.</summary>
    private static bool IsSheet(ZipArchiveEntry entry)
    {
        try
        {
            using XmlReader xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
            xml.MoveToContent();
            return xml.LocalName.EndsWith("sheet", StringComparison.Ordinal);
        }
        catch (XmlException) when (!PathOf(entry).Contains("sheet", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }
    }
}
