using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Files.Writing;

using static ExAnte.Host.Output.Reports.Html.Blocks;

namespace ExAnte.Host.Output.Demand;

/// <summary>The report's part on priors from data. A market that has none gets no section.</summary>
internal static class DemandSection
{
    private const int MostCharts = 60;

    public static Markup Write(Plan plan)
    {
        DataSample[] samples = [.. plan.Market.Samples.Where(sample => sample.Demand is not null)];
        if (samples.Length == 0)
            return Markup.Empty;

        ILookup<DataSample, SampleUse> uses = SampleUse.In(plan.Market).ToLookup(use => use.Sample);
        ILookup<DataSample, double> chosen = (plan is SequentialPlan ? SamplePrice.In(plan) : []).ToLookup(
            asked => asked.Use.Sample,
            asked => asked.Price
        );
        DataSample[] shown = [.. samples.Take(MostCharts)];
        return Section(
            "demand",
            "Demand in the data",
            Paragraph(Legend(plan, shown, chosen.Count > 0)),
            Grid(shown.Select(sample => Panel(sample, uses[sample], [.. chosen[sample].Distinct().Order()]))),
            More(samples.Length - shown.Length, "sample", "These come first in the market file."),
            Group(DemandWarnings.Of(plan).Select(Note))
        );
    }

    private static Markup Panel(DataSample sample, IEnumerable<SampleUse> uses, double[] chosen)
    {
        DemandChart chart = new(sample, chosen);
        string items = string.Join(", ", uses.Select(use => use.Item.Name).Distinct()),
            detail = $"{Figures.Count((long)sample.Size, sample.Demand is PriceAnswers ? "answer" : "value")} from {sample.Source}";
        if (uses.Any())
            detail += $", for {Phrases.List(uses.Select(use => use.Kind.Group.Entry.Name).Distinct())}";
        if (chart.IsCut)
            detail += $". The highest is {Figures.Money(sample.Demand!.Prices[^1])}";
        return Figure(items.Length > 0 ? items : "Sample", detail, chart.Draw());
    }

    private static string Legend(Plan plan, DataSample[] samples, bool hasPrices)
    {
        List<string> sentences = ["The dark line is the share of the sample who would pay each price."];
        if (Array.Exists(samples, sample => sample.Demand is PriceAnswers))
            sentences.Add("For answers to prices, dots are the shares who said yes, and the line pools them so that it never rises.");
        if (plan.Market.Stated.Confidence is { } confidence)
        {
            sentences.Add("The blue line, the foot of the band, is the cautious demand that the plan rests on.");
            sentences.Add(
                $"With {Figures.Percent(confidence)} confidence true demand lies above it in all these samples at once, "
                    + "if they are random ones. The top of the band is a limit of the same kind."
            );
        }
        else
        {
            sentences.Add(
                "The plan takes that line as the truth. The band shows how far off it may be: in a random sample each edge holds with "
                    + $"{Figures.Percent(1 - DemandChart.UsualRisk)} confidence. The key 'confidence' plans on the foot of such a band."
            );
        }

        if (!Array.TrueForAll(samples, sample => sample.Demand!.HasExactLimits))
            sentences.Add("Where weights are not whole counts, the band is only an estimate.");
        if (hasPrices)
            sentences.Add(
                plan is SequentialPlan { OffersFollowStock: true }
                    ? "Dashed lines are the prices that each group's first buyer is likely to face; later prices move with the stock."
                    : "Dashed lines are the prices chosen."
            );
        return string.Join(' ', sentences);
    }
}
