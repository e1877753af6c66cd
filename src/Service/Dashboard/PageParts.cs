using System.Globalization;
using ExAnte.Files.Writing;

namespace ExAnte.Service.Dashboard;

/// <summary>The pieces that the dashboard's sections share.</summary>
internal static class PageParts
{
    public static Markup Note(string text) => Markup.Of($"""<p class="note">{text}</p>""");

    public static Markup Warning(string text) => Markup.Of($"""<p class="warning" role="alert">{text}</p>""");

    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>The last column is set as figures.</summary>
    public static Markup Table(string[] headings, IEnumerable<string[]> rows) =>
        Markup.Of(
            $"""
            <div class="scroll"><table><thead><tr>{headings.Select(heading => Markup.Of($"<th>{heading}</th>"))}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div>
            """
        );

    private static Markup Row(string[] cells) => Markup.Of($"<tr>{cells.Select(cell => Markup.Of($"<td>{cell}</td>"))}</tr>");
}
