using System.Text.RegularExpressions;
using System.Xml.Linq;
using ExAnte.Files.Writing;
using OxyPlot;

namespace ExAnte.Host.Output.Reports.Charts;

internal static partial class InlineSvg
{
    /// <summary>The chart as an element that scales with the page. The description is for those who cannot see it.</summary>
    public static Markup ToSvg(this Chart chart, string description)
    {
        SvgExporter exporter = new()
        {
            Width = Chart.Width,
            Height = Chart.Height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new Ruler(),
        };
        XElement svg = XElement.Parse(exporter.ExportToString(chart.Model));

        // The exporter draws a failure as text in the picture.
        if (chart.Model.GetLastPlotException() is { } failure)
            throw new InvalidOperationException("A chart could not be drawn.", failure);

        // Every export numbers its clip paths from one, so they would clash within a page. Nothing is drawn outside its axes but labels.
        svg.Descendants().Where(element => element.Name.LocalName is "defs" or "clipPath").Remove();
        XElement[] shapes = [.. svg.Descendants().Where(element => element.Name.LocalName != "g").Select(Plain)];
        string size = FormattableString.Invariant($"0 0 {Chart.Width} {Chart.Height}");
        Markup body = Markup.Trusted(string.Concat(shapes.Select(shape => shape.ToString(SaveOptions.DisableFormatting))));
        return Markup.Of($"<svg viewBox=\"{size}\" role=\"img\" aria-label=\"{description}\">{body}</svg>");
    }

    private static XElement Plain(XElement shape) =>
        new(
            shape.Name.LocalName,
            shape
                .Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration && attribute.Name.LocalName is not ("font-family" or "font-weight"))
                .Select(attribute => new XAttribute(
                    attribute.Name,
                    attribute.Name == "points" ? SurplusDecimals().Replace(attribute.Value, "") : attribute.Value
                )),
            shape.Value
        );

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SurplusDecimals();

    /// <summary>The reader's font is not known, and the exporter's own estimate is too small for the usual ones.</summary>
    private sealed class Ruler() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.57 * fontSize * text.Length, 1.15 * fontSize);
    }
}
