using System.Text;

namespace ExAnte.Files.Tables.Text;

/// <summary>
/// Looks over the quotes of a text table before it is parsed. The parser would let an unclosed quote swallow later rows,
/// and would not see a quote that follows a space.
/// </summary>
internal static class CsvQuotes
{
    /// <summary>
    /// The text without spaces before opening quotes. It ends before the first quote that is not closed, if there is one.
    /// </summary>
    public static string Tidy(string text, char delimiter, out bool unclosed)
    {
        StringBuilder? tidied = null;
        int copied = 0,
            end = text.Length;
        for (int open = text.IndexOf('"'); open >= 0; open = text.IndexOf('"', open + 1))
        {
            int start = open;
            while (start > 0 && text[start - 1] == ' ')
                start--;
            if (start > 0 && text[start - 1] != delimiter && text[start - 1] != '\n')
                continue;

            int close = FindClose(text, open);
            if (close < 0 || (!EndsCell(text.AsSpan(close + 1), delimiter) && text.AsSpan(open, close - open).ContainsAny(delimiter, '\n')))
            {
                end = start;
                break;
            }

            if (start < open)
            {
                (tidied ??= new()).Append(text, copied, start - copied);
                copied = open;
            }

            open = close;
        }

        unclosed = end < text.Length;
        return tidied?.Append(text, copied, end - copied).ToString() ?? text[..end];
    }

    /// <summary>The quote that closes the one at a position, or -1.</summary>
    public static int FindClose(string text, int open)
    {
        int close = text.IndexOf('"', open + 1);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
            close = text.IndexOf('"', close + 2);
        return close;
    }

    private static bool EndsCell(ReadOnlySpan<char> rest, char delimiter) =>
        rest.TrimStart(' ') is var next && (next.IsEmpty || next[0] == delimiter || next[0] == '\n');
}
