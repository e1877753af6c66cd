using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>A result for people to read. Pass plain text: nothing in it is taken as markup or as a control code.</summary>
/// <remarks>Blocks are set apart by blank lines, except that a block follows its heading directly.</remarks>
internal sealed class TextOutput(TextWriter writer, ITextLayout layout)
{
    private bool _needsGap;

    /// <summary>Standard output: fitted and styled on a terminal, plain and unwrapped elsewhere.</summary>
    public static TextOutput Standard =>
        field ??= new(StandardStreams.Text, Console.IsOutputRedirected ? new PlainLayout() : TerminalLayout.ForConsole());

    public void Heading(string text)
    {
        Write(layout.Paragraph(SafeText.Line(text), bold: true));
        _needsGap = false;
    }

    public void Paragraph(string text) => Write(layout.Paragraph(SafeText.Line(text), bold: false));

    /// <summary>Indented lines to copy, such as commands. They are never wrapped.</summary>
    public void Verbatim(params IEnumerable<string> lines) => Write(lines.Select(line => "  " + SafeText.Line(line)));

    /// <summary>Labels with their values, one pair on a line.</summary>
    public void Facts(params IEnumerable<(string Label, string Value)> facts) =>
        Table(["", ""], facts.Select(fact => new[] { fact.Label, fact.Value }));

    /// <summary>Rows of one cell for each column. Where every header is empty, there is no header line.</summary>
    public void Table(IReadOnlyList<Column> columns, IEnumerable<string[]> rows) =>
        Write(
            layout.Table(
                [.. columns.Select(column => column with { Header = SafeText.Line(column.Header) })],
                [.. rows.Select(row => Array.ConvertAll(row, SafeText.Line))]
            )
        );

    private void Write(IEnumerable<string> lines)
    {
        ProgressLine.Clear();
        if (_needsGap)
            writer.WriteLine();
        foreach (string line in lines)
            writer.WriteLine(line.TrimEnd(' '));
        writer.Flush();
        _needsGap = true;
    }
}
