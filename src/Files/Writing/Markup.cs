using System.Runtime.CompilerServices;
using System.Text;

namespace ExAnte.Files.Writing;

/// <summary>
/// A piece of a page. Only the literal parts of an interpolated string are taken as markup, so escaping cannot be forgotten.
/// </summary>
internal sealed class Markup
{
    private readonly string _html;

    private Markup(string html) => _html = html;

    public static Markup Empty { get; } = new("");

    public static Markup Of(Template template) => new(template.ToString());

    /// <summary>For what a serializer or the build wrote, never for a user's text.</summary>
    public static Markup Trusted(string html) => new(html);

    public override string ToString() => _html;

    /// <summary>A hole takes text, which is safe between tags and in a quoted attribute, or other markup.</summary>
    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _html = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => _html.Append(markup);

        public void AppendFormatted(string? text) => _html.Append(System.Net.WebUtility.HtmlEncode(SafeText.Line(text ?? "")));

        public void AppendFormatted(Markup markup) => _html.Append(markup._html);

        public void AppendFormatted(IEnumerable<Markup> pieces) => _html.AppendJoin('\n', pieces);

        public override string ToString() => _html.ToString();
    }
}
