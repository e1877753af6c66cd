using ExAnte.Engine.Common;
using Fastenshtein;

namespace ExAnte.Files.Input;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 2000;
    private const int LongestAtAGlance = 30;
    private const int Context = 12;

    /// <summary>A sentence with the nearest choice, or else one that lists them all after the given opening.</summary>
    public static string Suggest(string word, IEnumerable<string> choices, string opening) =>
        DidYouMean(word, choices) is { Length: > 0 } guess ? guess
        : choices.Any() ? $" {opening} {Phrases.List(choices)}."
        : "";

    public static string DidYouMean(string word, IEnumerable<string> choices) =>
        Nearest(word, choices) is { } nearest ? $" Did you mean {Phrases.Quote(nearest)}?{ShowDifference(word, nearest)}" : "";

    public static string? Nearest(string word, IEnumerable<string> choices)
    {
        if (word.Length > LongestWord)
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

    /// <summary>A long name is cut short in messages, and a letter may look like another, so the first difference is pointed out.</summary>
    private static string ShowDifference(string typed, string meant)
    {
        int at = 0;
        while (at < typed.Length && at < meant.Length && LooseText.Key([typed[at]]) == LooseText.Key([meant[at]]))
            at++;
        bool mayLookAlike = at < typed.Length && at < meant.Length && char.IsAscii(typed[at]) != char.IsAscii(meant[at]);
        if (Math.Max(typed.Length, meant.Length) <= LongestAtAGlance && !mayLookAlike)
            return "";
        string Show(string text) => Around(text, at) + (mayLookAlike ? $" (U+{(int)text[at]:X4})" : "");
        return $" They differ at character {at + 1}: it has {Show(meant)} where you wrote {Show(typed)}.";
    }

    private static string Around(string text, int at)
    {
        int start = Math.Max(0, at - Context),
            end = Math.Min(text.Length, at + Context);
        start -= start > 0 && char.IsLowSurrogate(text[start]) ? 1 : 0;
        end += end < text.Length && char.IsLowSurrogate(text[end]) ? 1 : 0;
        return Phrases.Quote($"{(start > 0 ? "..." : "")}{text[start..end]}{(end < text.Length ? "..." : "")}");
    }
}
