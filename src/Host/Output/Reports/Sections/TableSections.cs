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

    public static Markup Items(Comparison comparison, Highlights highlights, double[] meanSold)
    {
        SequentialPlan plan = comparison.Plan;
        List<(Column Column, Func<int, string> Cell)> columns =
        [
            ("Item", item => plan.Market.Items[item].Name),
            (Column.Number("One more unit"), item => plan.Relaxed.ShadowPrices[item] is { } worth ? Figures.Money(worth) : "none"),
            (Column.Number("Supply"), item => Figures.Count(plan.Market.Supplies[item])),
            (Column.Number("Mean sold"), item => Figures.Number(meanSold[item])),
        ];
        if (plan.UsesGamma)
            columns.Add((Column.Number("Gamma"), item => Figures.Percent(plan.Gamma(item)!.Value)));
        if (comparison.FixedPrices is { } found)
            columns.Add((Column.Number("Price under static-prices"), item => ComparisonWords.Price(found.Prices[item])));
        return Section(
            "items",
            "The worth of one more unit",
            Paragraph(
                "This is each item's shadow price: the rate at which the bound rises with its supply. It is zero where the supply does not hold the bound back."
            ),
            Table(
                [.. columns.Select(column => column.Column)],
                highlights.Items.Take(MostItems).Order().Select(item => columns.Select(column => column.Cell(item)).ToArray())
            ),
            Note(PlanWording.Threshold(plan)),
            More(highlights.Items.Length - MostItems, "item", "'exante plan --json' lists them all.")
        );
    }

    public static Markup Checks(SequentialPlan plan)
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
            List([PlanWording.WhyThisComposer(plan), .. PlanWording.Notes(plan)]),
            Paragraph(
                "The floor is a theorem only while each buyer's model has certain properties, so they were checked before planning. "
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
