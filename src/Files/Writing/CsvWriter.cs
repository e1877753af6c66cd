using System.Buffers;
using System.Globalization;
using System.Text;

namespace ExAnte.Files.Writing;

/// <summary>Writes comma-separated rows in which no text can become a spreadsheet's formula.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    // Some spreadsheets split on semicolons and tabs too.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private bool _inRow;

    /// <summary>Whether all that was written so far reads the same in any code page.</summary>
    public bool IsAscii { get; private set; } = true;

    public void Header(params IEnumerable<string> names)
    {
        foreach (string name in names)
            Text(name);
        EndRow();
    }

    /// <summary>A leading apostrophe keeps text that starts with =, +, - or @ from being evaluated.</summary>
    public CsvWriter Text(string? text)
    {
        text ??= "";
        IsAscii &= Ascii.IsValid(text);
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
            text = "'" + text;

        return Cell(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>A number at full precision. A missing or infinite one leaves the cell empty.</summary>
    public CsvWriter Number(double? number) =>
        Cell(number is { } known && !double.IsInfinity(known) ? known.ToString(CultureInfo.InvariantCulture) : "");

    public void EndRow()
    {
        writer.Write('\n');
        _inRow = false;
    }

    private CsvWriter Cell(string cell)
    {
        if (_inRow)
            writer.Write(',');
        writer.Write(cell);
        _inRow = true;
        return this;
    }
}
