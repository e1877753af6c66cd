using System.Globalization;
using System.Text;

namespace ExAnte.Files.Writing;

/// <summary>Spells out, as <c>\u001B</c>, the characters that would steer a terminal or reorder or hide the text around them.</summary>
internal static class SafeText
{
    public static string Line(string text) => Escape(text, keepLineBreaks: false);

    public static string Lines(string text) => Escape(text, keepLineBreaks: true);

    private static string Escape(string text, bool keepLineBreaks)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        StringBuilder safe = new(text.Length);
        foreach (char character in text)
        {
            if (IsHidden(character) && !(keepLineBreaks && character == '\n'))
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            else
                safe.Append(character);
        }

        return safe.ToString();
    }

    // The two joiners are ordinary spelling in Persian, in Indian scripts and in emoji.
    private static bool IsHidden(char character) =>
        character is not ('\u200C' or '\u200D')
        && char.GetUnicodeCategory(character)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
