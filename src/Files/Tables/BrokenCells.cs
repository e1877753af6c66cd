using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ExAnte.Files.Tables;

/// <summary>
/// Finds a sheet's errors, such as #DIV/0!, and its formulas that were never calculated. The Excel library reports both as blank.
/// </summary>
internal static class BrokenCells
{
    /// <summary>Text to stand for each such cell, by its row from 1 and its column from 0.</summary>
    public static Dictionary<(int Row, int Column), string> In(ZipArchive workbook, int sheet)
    {
        string id = Elements(workbook, "xl/workbook.xml", "sheet")
            .ElementAt(sheet)
            .Attributes()
            .First(attribute => attribute.Name.LocalName == "id")
            .Value;
        string target = Elements(workbook, "xl/_rels/workbook.xml.rels", "Relationship")
            .First(link => link.Attribute("Id")?.Value == id)
            .Attribute("Target")!
            .Value;
        using XmlReader xml = Open(workbook, target.StartsWith('/') ? target[1..] : $"xl/{target}");

        Dictionary<(int, int), string> broken = [];
        int row = 0,
            column = -1;
        string? type = null;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    (row, column) = (xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case "c":
                    (column, type) = (xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1, xml.GetAttribute("t"));
                    break;
                case "f" when xml.Depth == 4 && type != "str":
                    broken[(row, column)] = "=(a formula with no saved result)";
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                    if (type == "e")
                        broken[(row, column)] = xml.Value;
                    else
                        broken.Remove((row, column));
                    break;
            }
        }

        return broken;
    }

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1;

    private static XmlReader Open(ZipArchive workbook, string path) =>
        XmlReader.Create(
            workbook.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)).Open(),
            new() { CloseInput = true }
        );

    private static IEnumerable<XElement> Elements(ZipArchive workbook, string path, string name)
    {
        using XmlReader xml = Open(workbook, path);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }
}
