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
        output.Paragraph($"{ComparisonWords.Method(comparison)} {PlanWording.Bound(comparison.Plan)}");
        foreach (string verdict in ComparisonWords.Verdicts(comparison))
            output.Paragraph(verdict);
        if (comparison.FixedPrices is { } found)
        {
            output.Heading("The static prices");
            output.Table(["Item", Column.Number("Price")], ComparisonWords.Prices(comparison, found));
        }

        if (comparison.LeftOut.Count == 0)
            return;
        output.Heading("Left out");
        output.Facts(comparison.LeftOut);
    }
}
