using ExAnte.Engine.Common;
using Fastenshtein;

namespace ExAnte.Files.Input;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 60;

    /// <summary>A sentence with the nearest choice, or else one that lists them all after the given opening.</summary>
    public static string Suggest(string word, IEnumerable<string> choices, string opening) =>
        DidYouMean(word, choices) is { Length: > 0 } guess ? guess
        : choices.Any() ? $" {opening} {Phrases.List(choices)}."
        : "";

    public static string DidYouMean(string word, IEnumerable<string> choices) =>
        Nearest(word, choices) is { } nearest ? $" Did you mean {Phrases.Quote(nearest)}?" : "";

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
}
