using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Reports.Html;

/// <summary>Lets a page show what a command prints, so that the two cannot disagree.</summary>
internal sealed class HtmlLayout : ITextLayout
{
    private readonly List<Markup> _blocks = [];

    /// <summary>The first heading becomes the section's own. Nothing printed gives no section.</summary>
    public static Markup Section(string id, Action<TextOutput> print)
    {
        HtmlLayout layout = new();
        print(new TextOutput(TextWriter.Null, layout));
        return layout._blocks.Count == 0 ? Markup.Empty : Markup.Of($"<section id=\"{id}\">\n{layout._blocks}\n</section>");
    }

    public IEnumerable<string> Paragraph(string text, bool bold) =>
        Keep(
            !bold ? Blocks.Paragraph(text)
            : _blocks.Count == 0 ? Markup.Of($"<h2>{text}</h2>")
            : Markup.Of($"<h3>{text}</h3>")
        );

    public IEnumerable<string> Table(IReadOnlyList<Column> columns, IReadOnlyList<string[]> rows) => Keep(Blocks.Table(columns, rows));

    private string[] Keep(Markup block)
    {
        _blocks.Add(block);
        return [];
    }
}
