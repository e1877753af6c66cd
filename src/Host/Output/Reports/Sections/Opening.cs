using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Comparisons;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Html;
using ExAnte.Host.Output.Simulations;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>The answer, for a reader who stops after the first screen.</summary>
internal static class Opening
{
    private const int LongestLargeFigure = 11;

    public static Markup Write(Comparison comparison, string marketName)
    {
        Plan plan = comparison.Plan;
        List<KeyFigure> figures = [.. PlanWording.KeyFigures(plan)];
        figures.Insert(1, Simulated(comparison));
        return Markup.Of(
            $"""
            <header>
            <p class="about">{Size(plan.Market)} · {PlanWording.Buyers(plan.Market)}</p>
            <h1>Sale report: {marketName}</h1>
            <p class="lead">{PlanWording.Lead(plan)}</p>
            <dl class="answer">
            {figures.Select(Card)}
            </dl>
            {Blocks.Note(plan.Market.MeasureMeaning())}
            {Callout(MeanWording.Doubt(plan, comparison.PlanRow.Tally) ?? Rival(comparison))}
            </header>
            """
        );
    }

    private static string Size(CheckedMarket market)
    {
        string size =
            $"{Figures.Count(market.Supplies.Sum(supply => (long)supply), "unit")} of {Figures.Count(market.Items.Count, "item")}";
        return market.Products.Count > 0 ? $"{size} · {Figures.Count(market.Products.Count, "product")}" : size;
    }

    private static KeyFigure Simulated(Comparison comparison)
    {
        Plan plan = comparison.Plan;
        Tally tally = comparison.PlanRow.Tally;
        string meaning =
            $"What this plan averaged in {MeanWording.Trials(plan.Market, comparison.Trials)}{PlanWording.Caution(plan.Market)}, "
            + $"with a standard error of {ComparisonWords.Error(tally.StandardError, tally.Mean)}.";
        if (tally.Mean < plan.Guarantee * (1 - 1e-9))
            meaning += " An estimate can fall below the guarantee.";
        else if (plan.Composer.SellsLive && tally.Mean > (plan.Ceiling?.Value ?? plan.Bound) * (1 + 1e-9))
            meaning += " An estimate can pass a limit.";
        return new("Simulated mean", Figures.Money(tally.Mean), meaning);
    }

    private static Markup Card(KeyFigure key)
    {
        string size = key.Figure.Length > LongestLargeFigure ? "long" : "short";
        return Markup.Of($"<div><dt>{key.Label}</dt><dd class=\"{size}\">{key.Figure} <small>{key.Meaning}</small></dd></div>");
    }

    /// <summary>
    /// Names what clearly does better than the plan and could be used in its place, which the prophet cannot. Composers come first.
    /// </summary>
    private static string? Rival(Comparison comparison)
    {
        ComparisonRow? rival = comparison
            .Rows.Where(row => row.Name != ComparisonRow.Prophet && comparison.Standing(row, comparison.PlanRow) > 0)
            .MaxBy(row => (!row.IsBaseline, row.Tally.Mean));
        if (rival is null)
            return null;
        string caution = PlanWording.Caution(comparison.Plan.Market);
        return $"{ComparisonWords.Subject(rival)} would do better here: {Figures.Money(rival.Tally.Mean)} on the same buyers{caution}.";
    }

    private static Markup Callout(string? text) => text is null ? Markup.Empty : Markup.Of($"<p class=\"callout\">{text}</p>");
}
