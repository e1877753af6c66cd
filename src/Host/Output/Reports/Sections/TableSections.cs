using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Comparisons;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

using static ExAnte.Host.Output.Reports.Html.Blocks;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>The figures for each item, and what the promises rest on.</summary>
internal static class TableSections
{
    private const int MostItems = 25,
        MostChecks = 30;

    /// <summary>The mean units sold are given where the sale's course was simulated.</summary>
    public static Markup Items(Comparison comparison, Highlights highlights, double[]? meanSold)
    {
        Plan plan = comparison.Plan;
        List<(Column Column, Func<Item, string> Cell)> columns =
        [
            ("Item", item => item.Name),
            (Column.Number("Supply"), item => Figures.Count(item.Supply)),
            .. ItemText.Columns(plan),
        ];
        if (meanSold is not null)
            columns.Insert(2, (Column.Number("Mean sold"), item => Figures.Number(meanSold[item.Index])));
        if (comparison.FixedPrices is { } found && plan.Market.Products.Count == 0)
        {
            string Price(Item item) => ComparisonWords.Price(found.Prices[item.Index], item.PriceRule);
            columns.Add((Column.Number("Price under static-prices"), Price));
        }

        return Section(
            "items",
            "The worth of one more unit",
            Paragraph(ItemText.Legend(plan)),
            Table(
                [.. columns.Select(column => column.Column)],
                Highlights.Top(highlights.Items, MostItems).Select(item => columns.Select(column => column.Cell(item)).ToArray())
            ),
            Note(GamblersThreshold.Sentence(plan)),
            More(highlights.Items.Length - MostItems, "item", "These bring the most; 'exante plan --json' lists them all.")
        );
    }

    public static Markup Checks(Plan plan)
    {
        CheckResult[][] kinds = [.. plan.Checks.GroupBy(check => (check.Name, check.Status), (_, same) => same.ToArray())];
        static string Whom(CheckResult[] same) =>
            same.Length > 2
                ? $"{same[0].Buyer} and {Figures.Count(same.Length - 1)} more"
                : string.Join(", ", same.Select(check => check.Buyer ?? "all"));
        static string Detail(CheckResult[] same) =>
            same.All(check => check.Detail == same[0].Detail) ? same[0].Detail : $"for {same[0].Buyer}: {same[0].Detail}";
        return Section(
            "checks",
            "Assumptions and checks",
            List([PlanWording.WhyThisComposer(plan), .. PlanNotes.All(plan)]),
            Paragraph(
                "The guarantee holds only while each buyer's model has certain properties, so they were checked before planning. "
                    + "A sampled check is evidence rather than proof."
            ),
            Table(
                ["Check", "Result", "Buyers", "Detail"],
                kinds.Take(MostChecks).Select(same => new[] { same[0].Name, same[0].Status.Keyword(), Whom(same), Detail(same) })
            ),
            More(kinds.Length - MostChecks, "row", "'exante check' lists them all.")
        );
    }
}
