using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Comparisons;

internal static class ComparisonText
{
    public static void Write(TextOutput output, Comparison comparison)
    {
        output.Heading("Composers and baselines");
        output.Table(ComparisonWords.Columns(comparison), ComparisonWords.Rows(comparison));
        string?[] opening = [ComparisonWords.Method(comparison), PlanWording.Ceiling(comparison.Plan), PlanWording.Bound(comparison.Plan)];
        output.Paragraph(string.Join(' ', opening.OfType<string>()));
        foreach (string paragraph in ComparisonWords.Notes(comparison).Concat(ComparisonWords.Verdicts(comparison)))
            output.Paragraph(paragraph);
        if (comparison.FixedPrices is { } found)
        {
            output.Heading("The static prices");
            string goods = comparison.Plan.Market.Products.Count > 0 ? "Item or product" : "Item";
            output.Table([goods, Column.Number("Price")], ComparisonWords.Prices(comparison, found));
        }

        if (comparison.LeftOut.Count == 0)
            return;
        output.Heading("Left out");
        output.Facts(comparison.LeftOut);
    }
}
