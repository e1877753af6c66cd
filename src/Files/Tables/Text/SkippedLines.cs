namespace ExAnte.Files.Tables.Text;

/// <summary>Takes rows out of a text before it is parsed, so that even one with an unclosed quote can be skipped.</summary>
internal static class SkippedLines
{
    private const string CellEnds = ",;\t| \n";

    /// <summary>The text with those rows blank, so that the others keep their numbers. It lists the rows that held anything.</summary>
    public static string Blank(string text, IReadOnlySet<int> lines, bool cellsSpanLines, List<int> skipped)
    {
        if (lines.Count == 0)
            return text;

        char[] kept = text.ToCharArray();
        int last = lines.Max(),
            length = 0,
            start = 0;
        for (int line = 1; line <= last && start < text.Length; line++)
        {
            int end = lines.Contains(line) && cellsSpanLines ? EndOfRow(text, start) : EndOfLine(text, start);
            ReadOnlySpan<char> row = text.AsSpan(start..Math.Min(end + 1, text.Length));
            if (lines.Contains(line))
            {
                if (!row.IsWhiteSpace())
                    skipped.Add(line);
                row = new string('\n', row.Count('\n'));
                line += Math.Max(0, row.Length - 1);
            }

            row.CopyTo(kept.AsSpan(length));
            length += row.Length;
            start = Math.Min(end + 1, text.Length);
        }

        return string.Concat(kept.AsSpan(0, length), text.AsSpan(start));
    }

    private static int EndOfLine(string text, int start) => text.IndexOf('\n', start) is >= 0 and int end ? end : text.Length;

    /// <summary>A row runs on through the line breaks of a cell that is properly quoted.</summary>
    private static int EndOfRow(string text, int start)
    {
        int at = start;
        for (; at < text.Length && text[at] != '\n'; at++)
        {
            if (text[at] != '"' || (at > start && !CellEnds.Contains(text[at - 1])))
                continue;
            int close = CsvQuotes.FindClose(text, at);
            if (close > 0 && (close + 1 == text.Length || CellEnds.Contains(text[close + 1])))
                at = close;
        }

        return at;
    }
}
