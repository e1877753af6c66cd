using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Markets.Buyers;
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
            .Select(same => $"Left out, {Listed([.. same])}: {same.Key}.");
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
        const string Id = "outcome";
        CheckedMarket market = comparison.Plan.Market;
        string sale = market.Occasion();
        string heading = $"What a single {sale} may bring";
        double[] outcomes = [.. comparison.PlanRow.Outcomes.Order()];
        double Quantile(double share) => outcomes[(int)Math.Round(share * (outcomes.Length - 1))];
        static bool Differ(double low, double high) => high - low > 1e-9 * Math.Abs(high);
        string objective = market.Measure();
        if (!Differ(outcomes[0], outcomes[^1]))
            return NoChart(Id, heading, $"every simulated {sale} brought the same {objective}: {Figures.Money(outcomes[0])}");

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
            heading,
            Grid(
                Figure(
                    $"Share of the simulated {sale}s",
                    hidden > 0 ? $"Without the {Figures.Count(hidden)} most extreme" : "",
                    OutcomeChart.Draw(outcomes, least, most, comparison.PlanRow.Tally.Mean, market)
                ),
                Group(
                    Paragraph(
                        $"The guarantee holds for the average only: {Figures.Percent(below)} of the {sale}s simulated"
                            + $"{PlanWording.Caution(market)} brought less than it."
                    ),
                    Table(
                        [$"Simulated {sale}", Column.Number(market.MeasureTitle())],
                        marks.Select(mark => new[] { mark.Label, Figures.Money(Quantile(mark.Share)) })
                    )
                )
            )
        );
    }

    private static string Listed(string[] names) => names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
}
