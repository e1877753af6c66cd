using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Comparisons;
using ExAnte.Host.Output.Plans;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>The answer, for a reader who stops after the first screen.</summary>
internal static class Opening
{
    private const int LongestLargeFigure = 14;

    public static Markup Write(Comparison comparison, string marketName)
    {
        SequentialPlan plan = comparison.Plan;
        var (mean, error) = (comparison.PlanRow.Tally.Mean, comparison.PlanRow.Tally.StandardError);
        string objective = plan.Market.Objective.Keyword();
        string size =
            $"{Figures.Count(plan.Market.Supplies.Sum(supply => (long)supply), "unit")} of {Figures.Count(plan.Market.Items.Count, "item")}";
        string OfBound(double amount) =>
            comparison.ShareOfBound(amount) is { } share ? $"{Figures.Percent(share)} of the bound" : "the bound is zero";
        string? welfare =
            plan.Market.Objective == Objective.Welfare ? " Welfare is what the goods are worth to the buyers who get them." : null;
        return Markup.Of(
            $"""
            <header>
            <p class="about">{marketName} · {size} · {Figures.Count(plan.Market.BuyerCount, "buyer")}</p>
            <h1>Expect {objective} of about {Figures.Roughly(mean, digits: 3)} from this sale</h1>
            <dl class="answer">
            {Card($"Expected {objective}", mean, OfBound(mean))}
            {Card("Proven floor", plan.Guarantee, "on average, if the priors are right")}
            {Card("Bound", plan.Bound, "a ceiling on the average")}
            </dl>
            <p>The expected {objective} is the mean of {Figures.Count(
                comparison.Trials,
                "simulated sale"
            )}, with a standard error of {ComparisonWords.Error(error, mean)}.{welfare}
            {PlanWording.Guarantee(plan)}{(
                mean < plan.Guarantee * (1 - 1e-9) ? " So can the mean of a simulation, as it does here." : null
            )}</p>
            <p>{PlanWording.Bound(plan)}</p>
            {Callout(PlanWording.MissedGuarantee(comparison.PlanRow.Tally, plan.Guarantee) ?? Rival(comparison))}
            </header>
            """
        );
    }

    private static Markup Card(string label, double amount, string remark)
    {
        string figure = Figures.Money(amount);
        return Markup.Of(
            $"<div><dt>{label}</dt><dd class=\"{(figure.Length > LongestLargeFigure ? "long" : "short")}\">{figure} <small>{remark}</small></dd></div>"
        );
    }

    /// <summary>Names what clearly does better than the plan and could be used in its place, which the prophet cannot.</summary>
    private static string? Rival(Comparison comparison)
    {
        ComparisonRow? rival = comparison
            .Rows.Where(row => row.Name != ComparisonRow.Prophet && comparison.Standing(row, comparison.PlanRow) > 0)
            .MaxBy(row => row.Tally.Mean);
        string? what = rival?.Name switch
        {
            ComparisonRow.StaticPrices => "One fixed price for each item (static-prices), which comes with no proven floor,",
            ComparisonRow.Myerson => "An auction that collects every bid before it sells (myerson)",
            var composer => $"The {composer} composer",
        };
        return rival is null ? null : $"{what} would do better here: {Figures.Money(rival.Tally.Mean)} on the same buyers.";
    }

    private static Markup Callout(string? text) => text is null ? Markup.Empty : Markup.Of($"<p class=\"callout\">{text}</p>");
}
