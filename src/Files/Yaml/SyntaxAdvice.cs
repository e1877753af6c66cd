using ExAnte.Files.Input;
using YamlDotNet.Core;

namespace ExAnte.Files.Yaml;

/// <summary>Turns the parser's complaint into a place and a cure.</summary>
internal static class SyntaxAdvice
{
    /// <summary>Takes the place of the last thing that was understood, and of the innermost bracket that was still open.</summary>
    public static (Position At, string Message) For(Exception error, string text, Position last, Position? openBracket)
    {
        Position at = error is YamlException { Start: var mark } && mark.Line >= last.Line ? new((int)mark.Line, (int)mark.Column) : last;
        string complaint = error is YamlException ? error.Message : "";
        if (FindTabIndent(text, last.Line, complaint.Contains("tab", StringComparison.Ordinal) ? int.MaxValue : at.Line + 1) is { } tab)
            return (tab, "this line is indented with a tab. YAML allows only spaces there.");
        if (complaint.Contains("escape", StringComparison.Ordinal) || complaint.Contains("hexadecimal", StringComparison.Ordinal))
            return (at, "a backslash in double quotes starts an escape. Use single quotes, or / in a path.");
        if (complaint.Contains("quoted scalar", StringComparison.Ordinal))
            return (at, "the quote that opens here is not closed. Add the closing quote.");
        if (openBracket is { } bracket)
            return (
                bracket,
                $"the bracket that opens here is not closed, or a comma is missing inside it (reading stopped on line {at.Line})."
            );

        string detail = complaint.Length == 0 ? "" : $" ({complaint.TrimEnd('.')})";
        return (
            at,
            $"this is not valid YAML{detail}. Line up the keys of one mapping, close each bracket, and quote text that has ': ' in it."
        );
    }

    private static Position? FindTabIndent(ReadOnlySpan<char> text, int firstLine, int lastLine)
    {
        int number = 0;
        foreach (Range range in text.Split('\n'))
        {
            ReadOnlySpan<char> line = text[range],
                unindented = line.TrimStart(' ');
            if (++number >= firstLine && number <= lastLine && unindented is ['\t', ..] && unindented.Trim() is [not '#', ..])
                return new(number, line.Length - unindented.Length + 1);
        }

        return null;
    }
}
