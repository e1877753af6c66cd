using System.Globalization;
using System.Text;

namespace ExAnte.Files.Input;

/// <summary>Compares names as people do: without regard to letter case, spacing, typographic marks or the storage of accents.</summary>
internal static class LooseText
{
    /// <summary>A form that is equal for all spellings of one name.</summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (!text.ContainsAnyExceptInRange(' ', '~') && !text.Contains("  ", StringComparison.Ordinal))
            return text.ToString().ToLowerInvariant();

        StringBuilder key = new(text.Length);
        foreach (char letter in text)
            Append(key, letter);
        return key.ToString().Trim().ToUpperInvariant().ToLowerInvariant();
    }

    /// <summary>The ASCII character that a full-width one stands for.</summary>
    public static char Narrow(char letter) => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter;

    private static void Append(StringBuilder key, char letter)
    {
        if (char.IsWhiteSpace(letter))
        {
            if (key.Length > 0 && key[^1] != ' ')
                key.Append(' ');
        }
        else if (letter is '\u00DF' or '\u1E9E')
        {
            key.Append("ss");
        }
        else if (Typed(letter) is { } typed)
        {
            key.Append(typed);
        }
        else if (Decompositions.Of(letter) is { } parts)
        {
            foreach (char part in parts)
                Append(key, part);
        }
        else if (char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
        {
            // Several accents on one letter may be stored in any order. Real text never stacks more than a few.
            int at = key.Length;
            while (IsAccent(letter) && at > Math.Max(0, key.Length - 8) && IsAccent(key[at - 1]) && key[at - 1] > letter)
                at--;
            key.Append(Narrow(letter));
            for (int later = key.Length - 1; later > at; later--)
                (key[later], key[later - 1]) = (key[later - 1], key[later]);
        }
    }

    /// <summary>What a keyboard gives for the quotes, dashes and dots that word processors put in.</summary>
    private static string? Typed(char letter) =>
        letter switch
        {
            '\u2018' or '\u2019' or '\u201A' or '\u02BC' or '\u2032' or '\u00B4' => "'",
            '\u201C' or '\u201D' or '\u201E' or '\u2033' => "\"",
            (>= '\u2010' and <= '\u2015') or '\u2212' => "-",
            '\u2026' => "...",
            _ => null,
        };

    private static bool IsAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;
}
