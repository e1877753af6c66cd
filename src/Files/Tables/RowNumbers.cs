using ExAnte.Engine.Common;

namespace ExAnte.Files.Tables;

internal static class RowNumbers
{
    private const int MostNamed = 8;

    /// <summary>A sentence to follow an error, where the user has keys to give.</summary>
    public static string AdviseOnSkipping(int line) => $" To leave the row out, add 'skip-rows: [{line}]'.";

    /// <summary>Such as "row 2" or "rows 2, 3 and 9".</summary>
    public static string Name(IReadOnlyList<int> lines)
    {
        if (lines.Count == 1)
            return $"row {lines[0]}";
        return lines.Count <= MostNamed
            ? $"rows {string.Join(", ", lines.SkipLast(1))} and {lines[^1]}"
            : $"rows {string.Join(", ", lines.Take(MostNamed))} and {Phrases.Figure(lines.Count - MostNamed)} more";
    }
}
