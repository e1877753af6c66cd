using Spectre.Console;
using Spectre.Console.Rendering;

namespace ExAnte.Host.Output.Terminal;

/// <summary>The layout for a terminal. A table that cannot fit without cutting a number becomes a list of records.</summary>
internal sealed class TerminalLayout(int width, bool styled) : ITextLayout
{
    private const int UsualWidth = 80,
        LongestProseLine = 100,
        NarrowestTextColumn = 16;

    public static ITextLayout ForConsole() =>
        new TerminalLayout(Console.WindowWidth is > 0 and int width ? width : UsualWidth, StandardStreams.AllowsStyle(redirected: false));

    public IEnumerable<string> Paragraph(string text, bool bold) => Render(Words(text, bold), Math.Min(width, LongestProseLine));

    public IEnumerable<string> Table(IReadOnlyList<Column> columns, IReadOnlyList<string[]> rows)
    {
        bool hasHeaders = columns.Any(column => column.Header != "");
        if (FitColumns(columns, rows) is not { } widths)
            return rows.SelectMany(
                (row, at) => hasHeaders ? Record(columns, row, isFirst: at == 0) : Paragraph(string.Join(": ", row), bold: false)
            );

        Table table = new() { Border = TableBorder.None, ShowHeaders = false };
        foreach ((int at, Column column) in columns.Index())
        {
            Padding gap = new(0, 0, at + 1 < columns.Count ? PlainLayout.Gap : 0, 0);
            table.AddColumn(
                new TableColumn("")
                {
                    Width = widths[at],
                    Padding = gap,
                    Alignment = column.IsNumber ? Justify.Right : Justify.Left,
                }
            );
        }

        if (hasHeaders)
        {
            table.AddRow(columns.Select(column => Words(column.Header, bold: true)));
            table.AddRow(widths.Select(length => Words(new string('─', length), bold: false)));
        }

        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => Words(cell, bold: false)));
        return Render(table, width);
    }

    private static Text Words(string text, bool bold) => new(text, bold ? new Style(decoration: Decoration.Bold) : Style.Plain);

    // Narrows the column with the most to spare until the table fits. Gives null where it cannot.
    private int[]? FitColumns(IReadOnlyList<Column> columns, IReadOnlyList<string[]> rows)
    {
        int[] widths = PlainLayout.Widths(columns, rows, cell => Math.Clamp(PlainLayout.Width(cell), 1, width));
        int[] least = PlainLayout.Widths(columns, rows, cell => cell.Split(' ').Max(LeastWidth));
        for (int at = 0; at < least.Length; at++)
        {
            int unbroken = columns[at].IsNumber
                ? rows.Select(row => row[at].Length).Append(1).Max()
                : Math.Min(widths[at], NarrowestTextColumn);
            least[at] = Math.Max(least[at], unbroken);
        }

        int room = width - (PlainLayout.Gap * (columns.Count - 1));
        if (least.Sum() > room)
            return null;
        while (widths.Sum() > room)
            widths[Enumerable.Range(0, widths.Length).MaxBy(at => widths[at] - least[at])]--;
        return widths;
    }

    // A very long word, such as a path, may be broken. No figure is that long.
    private static int LeastWidth(string word) => Math.Min(PlainLayout.Width(word), 2 * NarrowestTextColumn);

    private IEnumerable<string> Record(IReadOnlyList<Column> columns, string[] row, bool isFirst) =>
        [
            .. isFirst ? [] : new[] { "" },
            .. row.Index()
                .Where(cell => cell.Item != "")
                .SelectMany(cell => Paragraph($"{columns[cell.Index].Header}: {cell.Item}", bold: cell.Index == 0)),
        ];

    private string[] Render(IRenderable block, int room)
    {
        StringWriter text = new();
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi =
                    !styled ? AnsiSupport.No
                    : OperatingSystem.IsWindows() ? AnsiSupport.Detect
                    : AnsiSupport.Yes,
                ColorSystem = styled ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Out = new AnsiConsoleOutput(text),
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = room;
        console.Write(block);
        return text.ToString().ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
    }
}
