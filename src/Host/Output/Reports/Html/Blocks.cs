using ExAnte.Engine.Common;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Reports.Html;

/// <summary>The parts that sections are made of.</summary>
internal static class Blocks
{
    /// <summary>In one section.</summary>
    public const int MostCharts = 6;

    private const int LongestCell = 600;

    public static Markup Section(string id, string heading, params IEnumerable<Markup> blocks) =>
        Markup.Of($"<section id=\"{id}\">\n<h2>{heading}</h2>\n{blocks}\n</section>");

    /// <summary>A section that has only the reason for its missing chart.</summary>
    public static Markup NoChart(string id, string heading, string reason) =>
        Section(id, heading, Paragraph($"There is no chart, as {reason}."));

    /// <summary>A long block that the reader opens by its title.</summary>
    public static Markup Folded(string title, Markup block) => Markup.Of($"<details><summary>{title}</summary>\n{block}\n</details>");

    public static Markup Paragraph(string text) => Markup.Of($"<p>{text}</p>");

    /// <summary>Small print, or nothing for null.</summary>
    public static Markup Note(string? text) => text is null ? Markup.Empty : Markup.Of($"<p class=\"note\">{text}</p>");

    /// <summary>Says how many were not shown, if any.</summary>
    public static Markup More(long count, string noun, string where) =>
        Note(count <= 0 ? null : $"{Figures.Count(count, $"more {noun}")} {(count == 1 ? "is" : "are")} not shown. {where}");

    public static Markup List(IEnumerable<string> entries) =>
        Markup.Of($"<ul>\n{entries.Select(entry => Markup.Of($"<li>{entry}</li>"))}\n</ul>");

    /// <summary>Side by side where there is room, and otherwise one under another.</summary>
    public static Markup Grid(params IEnumerable<Markup> cells) => Markup.Of($"<div class=\"grid\">\n{cells}\n</div>");

    public static Markup Group(params IEnumerable<Markup> blocks) => Markup.Of($"<div>\n{blocks}\n</div>");

    public static Markup Figure(string title, string detail, Markup chart) =>
        Markup.Of($"<figure><figcaption><b>{Phrases.OneLine(title)}</b> <span>{detail}</span></figcaption>\n{chart}</figure>");

    /// <summary>On a phone, a table of more than three columns becomes a block for each row, so each cell carries its header.</summary>
    public static Markup Table(IReadOnlyList<Column> columns, IEnumerable<string[]> rows)
    {
        static string Kind(Column column) => column.IsNumber ? "number" : "text";
        static Markup Cell(Column column, string text) =>
            Markup.Of($"<td class=\"{Kind(column)}\" data-label=\"{column.Header}\">{Phrases.OneLine(text, LongestCell)}</td>");
        IEnumerable<Markup> headers = columns.Select(column =>
            Markup.Of($"<th class=\"{Kind(column)}\" scope=\"col\">{column.Header}</th>")
        );
        IEnumerable<Markup> lines = rows.Select(row => Markup.Of($"<tr>{columns.Zip(row, Cell)}</tr>"));
        var body = Markup.Of($"<tbody>\n{lines}\n</tbody>");
        string width = columns.Count > 3 ? "wide" : "narrow";
        return Markup.Of(
            $"<div class=\"scroll\"><table class=\"{width}\">\n<thead><tr>{headers}</tr></thead>\n{body}\n</table></div>"
        );
    }
}
