using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables.Text;

/// <summary>Splits lines at runs of spaces and tabs. A cell with spaces in it stands between double quotes.</summary>
internal static class SpacedText
{
    private const string Blanks = " \t";

    public static Grid Split(string text, string name)
    {
        Grid grid = new(name, Delimiter.Space, text.Length);
        bool lacksCorner = HasRowNames(text);
        int number = 0;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            number++;
            ReadOnlySpan<char> line = text.AsSpan(range).Trim(Blanks);
            if (line.Length > Limits.LineLength)
                throw new InputException(
                    $"{name}, row {number}: the row is longer than the limit of {Phrases.Figure(Limits.LineLength)} characters."
                );
            if (lacksCorner && number == 1)
                grid.Add([]);
            while (!line.IsEmpty)
                grid.Add(TakeCell(ref line));
            grid.EndRow(number);
        }

        return grid;
    }

    /// <summary>R writes a quoted name before each row, and no header for that column.</summary>
    private static bool HasRowNames(ReadOnlySpan<char> text)
    {
        int end = text.IndexOf('\n');
        if (end < 0 || !text.StartsWith('"') || !text[(end + 1)..].StartsWith('"'))
            return false;

        int width = CountCells(text[..end]) + 1;
        ReadOnlySpan<char> rows = text[(end + 1)..];
        foreach (Range range in rows.Split('\n'))
        {
            if (!rows[range].IsWhiteSpace() && (!rows[range].StartsWith('"') || CountCells(rows[range]) != width))
                return false;
        }

        return true;
    }

    private static int CountCells(ReadOnlySpan<char> line)
    {
        int count = 0;
        for (; !line.IsEmpty; count++)
            TakeCell(ref line);
        return count;
    }

    private static ReadOnlySpan<char> TakeCell(scoped ref ReadOnlySpan<char> line)
    {
        int close = line[0] == '"' ? ClosingQuote(line) : -1,
            end = close > 0 ? close + 1 : line.IndexOfAny(Blanks);
        ReadOnlySpan<char> cell = end < 0 ? line : line[..end];
        line = line[cell.Length..].TrimStart(Blanks);
        if (close < 0)
            return cell;
        cell = cell[1..^1];
        return cell.Contains('"') ? cell.ToString().Replace("\\\"", "\"").Replace("\"\"", "\"") : cell;
    }

    /// <summary>A quote inside a cell is doubled, or follows a backslash. Gives -1 where the cell is not closed.</summary>
    private static int ClosingQuote(ReadOnlySpan<char> line)
    {
        for (int at = 1; at < line.Length; at++)
        {
            if (line[at..] is ['\\' or '"', '"', ..])
                at++;
            else if (line[at] == '"')
                return line[at..] is [_] or [_, ' ' or '\t', ..] ? at : -1;
        }

        return -1;
    }
}
