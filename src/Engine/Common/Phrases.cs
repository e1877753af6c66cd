using System.Globalization;

namespace ExAnte.Engine.Common;

/// <summary>The pieces that messages are made of.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;
    private const int LongestList = 14;

    /// <summary>A user's text, shortened and kept on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text) => $"'{OneLine(text)}'";

    public static string OneLine(ReadOnlySpan<char> text, int longest = LongestQuote)
    {
        string shown =
            text.Length <= longest ? text.ToString() : $"{text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)]}...";
        return shown.Any(char.IsControl)
            ? string.Concat(shown.Select(letter => char.IsControl(letter) ? $"\\x{(int)letter:X2}" : $"{letter}"))
            : shown;
    }

    public static string Figure(double number) =>
        number
            .ToString(double.IsInteger(number) && Math.Abs(number) < 1e15 ? "N0" : "G10", CultureInfo.InvariantCulture)
            .Replace("E+", "e")
            .Replace("E-0", "e-");

    public static string Counted(double count, string noun) => $"{Figure(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> names, string conjunction = "and")
    {
        string[] shown = [.. names.Take(LongestList + 1).Select(name => Quote(name))];
        if (shown.Length > LongestList)
            shown[^1] = "others";
        return shown.Length <= 1 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}";
    }
}
