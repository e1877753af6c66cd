using System.Globalization;

namespace ExAnte.Files.Tables;

/// <summary>A column as the user names it: by its header, or by a number from 1. The number is 0 for a header.</summary>
internal sealed record ColumnName(string Text, int Number = 0)
{
    public static ColumnName Parse(string text) =>
        new(text, int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0);

    /// <summary>A number past the last column, such as a year, can only be a header.</summary>
    public bool IsNumberIn(Grid grid) => Number > 0 && Number <= grid.Width;
}
