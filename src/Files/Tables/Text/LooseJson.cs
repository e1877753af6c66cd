using System.Text.RegularExpressions;

namespace ExAnte.Files.Tables.Text;

/// <summary>Mends what common programs write into JSON though its standard forbids it. Every line keeps its number.</summary>
internal static partial class LooseJson
{
    /// <summary>The text as standard JSON, or null where it is no JSON.</summary>
    public static string? Mend(string text)
    {
        string json = WithoutOpeningComments(text);
        if (!JsonTable.Recognises(json))
            return null;

        // Python writes these words bare. As text they stop only the columns that are used, with an error that names the cell.
        if (json.Contains("NaN", StringComparison.Ordinal) || json.Contains("Infinity", StringComparison.Ordinal))
            return TextOrBareWord().Replace(json, found => found.ValueSpan[0] == '"' ? found.Value : $"\"{found.Value}\"");
        return json;
    }

    private static string WithoutOpeningComments(string text)
    {
        ReadOnlySpan<char> rest = text;
        while (rest.TrimStart() is (['/', '/', ..] or ['#', ..]) and var comment && comment.IndexOf('\n') is >= 0 and int end)
            rest = comment[end..];
        if (rest.Length == text.Length)
            return text;
        return string.Concat(new string('\n', text.AsSpan(..^rest.Length).Count('\n')), rest);
    }

    [GeneratedRegex("""
        "(?>[^"\\\n]+|\\.)*"?|NaN|-?Infinity
        """)]
    private static partial Regex TextOrBareWord();
}
