using System.Reflection;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Demand;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Html;
using ExAnte.Host.Output.Reports.Sections;

namespace ExAnte.Host.Output.Reports;

/// <summary>The whole page. It holds neither the day it was made nor a folder, so one machine always writes the same bytes.</summary>
internal static class ReportPage
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    public static Markup Write(Comparison comparison, string marketName, Workers workers)
    {
        Assembly program = typeof(ReportPage).Assembly;
        using StreamReader style = new(program.GetManifestResourceStream("report.css")!);
        string version = program.GetName().Version!.ToString(3);
        return Markup.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Markup.Trusted(Policy)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Sale report: {marketName}</title>
            <style>
            {Markup.Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            <main>
            {Opening.Write(comparison, marketName)}
            {Sections(comparison, workers)}
            <footer>Made by ExAnte {version} from {marketName}. Amounts are in the market file's own unit of money.</footer>
            </main>
            </body>
            </html>

            """
        );
    }

    private static IEnumerable<Markup> Sections(Comparison comparison, Workers workers)
    {
        Plan plan = comparison.Plan;
        Highlights highlights = new(plan);
        double[]? meanSold = null;
        yield return ResultSections.Alternatives(comparison);
        yield return ResultSections.Spread(comparison);
        if (plan is SequentialPlan sequential)
        {
            int[] charted = [.. highlights.ItemsOnSale.Take(Blocks.MostCharts).Select(item => item.Index)];
            StockCourse course = new(sequential.Policy, charted, comparison.Trials, comparison.Seed, workers);
            meanSold = course.MeanSold;
            yield return SellingSections.Stock(plan, highlights, course);
            yield return SellingSections.Prices(sequential, highlights);
            yield return BidPriceSection.Write(sequential, highlights);
        }

        yield return DemandSection.Write(plan);
        if (plan.Composer.SellsLive)
            yield return SellingSections.Curves(plan, highlights);
        yield return TableSections.Items(comparison, highlights, meanSold);
        yield return HtmlLayout.Section("products", output => ItemText.WriteProducts(plan.Market, output));
        yield return HtmlLayout.Section("offers", output => PlanText.WriteOffers(plan, highlights, output));
        yield return TableSections.Checks(plan);
    }
}
