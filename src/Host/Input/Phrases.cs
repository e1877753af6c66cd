using System.Globalization;
using Fastenshtein;

namespace ExAnte.Host.Input;

/// <summary>The pieces that messages about input are made of.</summary>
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

    /// <summary>A sentence with the nearest choice, or else one that lists them all after the given opening.</summary>
    public static string Suggest(string word, IEnumerable<string> choices, string opening) =>
        DidYouMean(word, choices) is { Length: > 0 } guess ? guess
        : choices.Any() ? $" {opening} {List(choices)}."
        : "";

    public static string DidYouMean(string word, IEnumerable<string> choices) =>
        Nearest(word, choices) is { } nearest ? $" Did you mean {Quote(nearest)}?" : "";

    public static string? Nearest(string word, IEnumerable<string> choices)
    {
        if (word.Length > LongestQuote)
            return null;

        string key = LooseText.Key(word);
        Levenshtein typed = new(key);
        int allowed =
            key.Length <= 2 ? 0
            : key.Length == 3 ? 1
            : Math.Max(2, key.Length / 3);
        (string? Choice, int Distance) best = (null, allowed + 1);
        foreach (string choice in choices.Where(choice => Math.Abs(choice.Length - key.Length) <= allowed))
        {
            string other = LooseText.Key(choice);
            int distance = typed.DistanceFrom(other);

            // Two swapped letters are one slip of the hand.
            if (distance == 2 && other.Order().SequenceEqual(key.Order()))
                distance = 1;
            if (distance < best.Distance)
                best = (choice, distance);
        }

        return best.Choice;
    }
}
