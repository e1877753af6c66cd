using System.Reflection;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Html;
using ExAnte.Host.Output.Reports.Sections;

namespace ExAnte.Host.Output.Reports;

/// <summary>The whole page. It holds no date or folder, so the same market and seed give the same bytes.</summary>
internal static class ReportPage
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    public static Markup Write(Comparison comparison, string marketName, Workers workers)
    {
        SequentialPlan plan = comparison.Plan;
        Highlights highlights = new(plan);
        StockCourse course = new(
            plan.Policy,
            [.. highlights.ItemsOnSale.Take(Highlights.MostCharts)],
            comparison.Trials,
            comparison.Seed,
            workers
        );
        Assembly program = typeof(ReportPage).Assembly;
        using StreamReader style = new(program.GetManifestResourceStream("report.css")!);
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
            {ResultSections.Alternatives(comparison)}
            {ResultSections.Spread(comparison)}
            {SellingSections.Stock(plan, highlights, course)}
            {SellingSections.Prices(plan, highlights)}
            {SellingSections.Curves(plan, highlights)}
            {TableSections.Items(comparison, highlights, course.MeanSold)}
            {HtmlLayout.Section("offers", output => OfferText.Write(plan, output))}
            {TableSections.Checks(plan)}
            <footer>Made by ExAnte {program.GetName().Version!.ToString(
                3
            )} from {marketName}. Amounts are in the market file's own unit of money.</footer>
            </main>
            </body>
            </html>

            """
        );
    }
}
