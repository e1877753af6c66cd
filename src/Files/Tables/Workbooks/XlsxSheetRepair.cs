using System.Globalization;
using System.Text;
using System.Xml;

namespace ExAnte.Files.Tables.Workbooks;

/// <summary>Copies a sheet's cells and merged ranges. Empty cells are dropped, and those that hold no true result become text.</summary>
internal sealed class XlsxSheetRepair(XmlReader from, XmlWriter to, bool asksToCalculate)
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const int LastRow = 1 << 20,
        Columns = 1 << 14;

    private readonly StringBuilder _text = new();

    // For each column, the last row of the array formula that fills it. Only an array's first cell stores the formula.
    private readonly Dictionary<int, int> _arrayEnds = [];
    private int _row,
        _column,
        _openRow;

    /// <summary>Whether any formula had a result that was kept.</summary>
    public bool HasResults { get; private set; }

    public void Copy()
    {
        List<string> merged = [];
        to.WriteStartElement("worksheet", Main);
        to.WriteStartElement("sheetData", Main);
        while (from.Read())
        {
            if (from.NodeType != XmlNodeType.Element)
                continue;
            if (from is { LocalName: "row", Depth: 2 })
                (_row, _column) = (from.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : _row + 1, -1);
            else if (from is { LocalName: "c", Depth: 3 })
                CopyCell();
            else if (from.LocalName == "mergeCell" && from.GetAttribute("ref") is { } range && range.Contains(':'))
                merged.Add(range);
        }

        if (_openRow > 0)
            to.WriteEndElement();
        to.WriteEndElement();
        to.WriteStartElement("mergeCells", Main);
        foreach (string range in merged)
        {
            to.WriteStartElement("mergeCell", Main);
            to.WriteAttributeString("ref", range);
            to.WriteEndElement();
        }

        to.WriteEndDocument();
    }

    private static int ColumnOf(ReadOnlySpan<char> address)
    {
        int column = 0;
        for (int at = 0; at < Math.Min(address.Length, 4) && char.IsAsciiLetter(address[at]); at++)
            column = (26 * column) + char.ToUpperInvariant(address[at]) - 'A' + 1;
        return column - 1;
    }

    private static string Letters(int column) => $"{(column < 26 ? "" : Letters((column / 26) - 1))}{(char)('A' + (column % 26))}";

    private void CopyCell()
    {
        _column = from.GetAttribute("r") is { } address ? ColumnOf(address) : _column + 1;
        string? type = from.GetAttribute("t"),
            style = from.GetAttribute("s");
        string? value = ReadContent(out bool isFormula);
        isFormula |= asksToCalculate && _arrayEnds.GetValueOrDefault(_column) >= _row;
        bool hasNoResult = value is null || (value.Length == 0 && type != "str") || (asksToCalculate && IsPlaceholder(value, type));
        if (isFormula && hasNoResult)
        {
            Write(null, "str", Formulas.Uncalculated);
        }
        else if (!string.IsNullOrEmpty(value))
        {
            HasResults |= isFormula;
            Write(type is "e" ? null : style, type is "e" or "inlineStr" ? "str" : type, value);
        }
    }

    private static bool IsPlaceholder(string value, string? type) =>
        value.Length == 0 || (type != "s" && NumberText.Read(value).Point == 0);

    /// <summary>The saved value or inline text, or null. It leaves the reader on the cell's end.</summary>
    private string? ReadContent(out bool isFormula)
    {
        isFormula = false;
        bool hasValue = false,
            isInValue = false,
            isInReading = false;
        _text.Clear();
        for (bool isOpen = !from.IsEmptyElement; isOpen && from.Read(); isOpen = from.Depth > 3)
        {
            if (from.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                _text.Append(isInValue && from.NodeType != XmlNodeType.Comment ? from.Value : "");
                continue;
            }

            bool opens = from.NodeType == XmlNodeType.Element;
            if (from.LocalName == "rPh")
                isInReading = opens && !from.IsEmptyElement;
            bool isValue = opens && !isInReading && from.LocalName is "v" or "t";
            hasValue |= isValue;
            isInValue = isValue && !from.IsEmptyElement;
            if (opens && from.LocalName == "f")
            {
                isFormula = true;
                NoteArray();
            }
        }

        return hasValue ? _text.ToString() : null;
    }

    private void NoteArray()
    {
        if (!asksToCalculate || from.GetAttribute("t") != "array" || from.GetAttribute("ref")?.Split(':') is not [_, var end])
            return;
        int lastRow = int.Parse(end.AsSpan(end.AsSpan().IndexOfAnyInRange('0', '9')), CultureInfo.InvariantCulture);
        for (int column = _column; column <= Math.Min(ColumnOf(end), Columns - 1); column++)
            _arrayEnds[column] = lastRow;
    }

    private void Write(string? style, string? type, string value)
    {
        if (_row is < 1 or > 16 * LastRow || _column is < 0 or >= 4 * Columns)
            throw new InvalidDataException("A cell lies outside the sheet.");
        if (_openRow != _row)
        {
            if (_openRow > 0)
                to.WriteEndElement();
            to.WriteStartElement("row", Main);
            to.WriteAttributeString("r", (_openRow = _row).ToString(CultureInfo.InvariantCulture));
        }

        to.WriteStartElement("c", Main);
        to.WriteAttributeString("r", string.Create(CultureInfo.InvariantCulture, $"{Letters(_column)}{_row}"));
        if (style is not null)
            to.WriteAttributeString("s", style);
        if (type is not null)
            to.WriteAttributeString("t", type);
        to.WriteElementString("v", Main, value);
        to.WriteEndElement();
    }
}
