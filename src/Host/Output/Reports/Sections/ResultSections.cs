using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Comparisons;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Charts;
using ExAnte.Host.Output.Terminal;

using static ExAnte.Host.Output.Reports.Html.Blocks;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>What the sale brings: beside the alternatives, and from one sale to the next.</summary>
internal static class ResultSections
{
    public static Markup Alternatives(Comparison comparison)
    {
        Markup chart =
            comparison.Plan.Bound > 0
                ? Figure(
                    "The mean, and its share of the bound",
                    "Dark blue is this plan. A black tick is a guarantee.",
                    ComparisonChart.Draw(comparison)
                )
                : Note("There is no chart, as the bound is zero.");
        IEnumerable<string> leftOut = comparison
            .LeftOut.GroupBy(absent => absent.Reason, absent => absent.Name)
            .Select(same => $"Left out, {string.Join(" and ", same)}: {same.Key}.");
        return Section(
            "comparison",
            "How the ways of selling compare",
            Paragraph(
                $"This plan uses the {comparison.PlanRow.Name} composer. Composers are the ways of selling that come with a guarantee, "
                    + $"and baselines are the usual alternatives. {ComparisonWords.Method(comparison)}"
            ),
            Grid(chart, Group(ComparisonWords.Verdicts(comparison).Select(Paragraph))),
            Table(ComparisonWords.Columns(comparison), ComparisonWords.Rows(comparison)),
            Group(ComparisonWords.Notes(comparison).Concat(leftOut).Select(Note))
        );
    }

    public static Markup Spread(Comparison comparison)
    {
        const string Id = "outcome",
            Heading = "What a single sale may bring";
        double[] outcomes = [.. comparison.PlanRow.Outcomes.Order()];
        double Quantile(double share) => outcomes[(int)Math.Round(share * (outcomes.Length - 1))];
        static bool Differ(double low, double high) => high - low > 1e-9 * Math.Abs(high);
        string objective = comparison.Plan.Market.Measure();
        if (!Differ(outcomes[0], outcomes[^1]))
            return NoChart(Id, Heading, $"every simulated sale brought the same {objective}: {Figures.Money(outcomes[0])}");

        // A few extreme sales would squeeze all the others into one bar.
        var (least, most) = (Quantile(0.002), Quantile(0.998));
        if (!Differ(least, most) || outcomes[^1] - outcomes[0] < 1.5 * (most - least))
            (least, most) = (outcomes[0], outcomes[^1]);
        int hidden = outcomes.Count(outcome => outcome < least || outcome > most);
        double below = outcomes.Count(outcome => Differ(outcome, comparison.Plan.Guarantee)) / (double)outcomes.Length;
        (string Label, double Share)[] marks =
        [
            ("Worst", 0),
            ("1 in 20 at or below", 0.05),
            ("Median", 0.5),
            ("1 in 20 at or above", 0.95),
            ("Best", 1),
        ];
        return Section(
            Id,
            Heading,
            Grid(
                Figure(
                    "Share of the simulated sales",
                    hidden > 0 ? $"Without the {Figures.Count(hidden)} most extreme" : "",
                    OutcomeChart.Draw(outcomes, least, most, comparison.PlanRow.Tally.Mean, objective)
                ),
                Group(
                    Paragraph(
                        $"The guarantee holds for the average only: {Figures.Percent(below)} of the sales simulated"
                            + $"{PlanWording.Caution(comparison.Plan.Market)} brought less than it."
                    ),
                    Table(
                        ["Simulated sale", Column.Number(comparison.Plan.Market.MeasureTitle())],
                        marks.Select(mark => new[] { mark.Label, Figures.Money(Quantile(mark.Share)) })
                    )
                )
            )
        );
    }
}
