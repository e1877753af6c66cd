using System.Text;
using Spectre.Console;

namespace ExAnte.Host.Output.Terminal;

/// <summary>The layout for a pipe or a file: one line for each paragraph or row, however long, so that it can be searched.</summary>
internal sealed class PlainLayout : ITextLayout
{
    public const int Gap = 2;

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : WideTextWidth(text);

    /// <summary>The width of each column's widest cell or header, by some measure.</summary>
    public static int[] Widths(IReadOnlyList<Column> columns, IReadOnlyList<string[]> rows, Func<string, int> measure)
    {
        int[] widths = new int[columns.Count];
        foreach (string[] row in rows.Prepend([.. columns.Select(column => column.Header)]))
        {
            for (int at = 0; at < widths.Length; at++)
                widths[at] = Math.Max(widths[at], measure(row[at]));
        }

        return widths;
    }

    public IEnumerable<string> Paragraph(string text, bool bold) => [text];

    public IEnumerable<string> Table(IReadOnlyList<Column> columns, IReadOnlyList<string[]> rows)
    {
        int[] widths = Widths(columns, rows, Width);
        if (columns.Any(column => column.Header != ""))
        {
            yield return Line([.. columns.Select(column => column.Header)]);
            yield return Line([.. widths.Select(width => new string('-', width))]);
        }

        foreach (string[] row in rows)
            yield return Line(row);

        string Line(string[] cells) =>
            string.Join(
                new string(' ', Gap),
                cells.Select(
                    (cell, at) =>
                    {
                        string padding = new(' ', widths[at] - Width(cell));
                        return columns[at].IsNumber ? padding + cell : cell + padding;
                    }
                )
            );
    }

    // Kept apart, so that Spectre is loaded only when it is needed.
    private static int WideTextWidth(string text) => text.GetCellWidth();
}
