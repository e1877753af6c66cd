using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>
/// What a plan promises and assumes, in plain sentences that every command shares. A statement that does not apply is null.
/// </summary>
internal static class PlanWording
{
    private const int MostSamplesNamed = 6;
    private const string Premise = "If demand is as the market file says";

    /// <summary>The one sentence to lead with: the guarantee, and the tightest limit that is proved.</summary>
    public static string Lead(Plan plan)
    {
        string limit = plan.Ceiling is { } ceiling
            ? $"no way of {ceiling.Class} averages more than {Figures.MoneyUp(ceiling.Value)}"
            : $"no average above {Figures.MoneyUp(plan.Bound)} is possible with {BoundCoverage.Of(plan.Market)}";
        return $"{Premise}, {Floor(plan)}, and {limit}{Caution(plan)}.";
    }

    public static string Guarantee(Plan plan) => $"{Premise}, {Floor(plan)}. A single sale can bring less.";

    public static string Bound(Plan plan) =>
        $"The bound is {Figures.MoneyUp(plan.Bound)}: no higher average {plan.Market.Measure()} is possible with "
        + $"{BoundCoverage.Of(plan.Market)}{Caution(plan)}.";

    public static string? Ceiling(Plan plan) =>
        plan.Ceiling is { } ceiling
            ? $"The ceiling is {Figures.MoneyUp(ceiling.Value)}: no way of {ceiling.Class} averages more{Caution(plan)}."
            : null;

    /// <summary>The guarantee, the ceiling if there is one, and the bound, each rounded to its safe side.</summary>
    public static IEnumerable<KeyFigure> KeyFigures(Plan plan)
    {
        string proof = plan.GuaranteeConfidence is { } chance ? $", with {Figures.Percent(chance)} confidence" : "";
        yield return new("Guarantee", Figures.MoneyDown(plan.Guarantee), $"This plan averages at least this{proof}. One sale can bring less.");
        if (plan.Ceiling is { } ceiling)
            yield return new("Ceiling", Figures.MoneyUp(ceiling.Value), $"No way of {ceiling.Class} averages more.");
        yield return new("Bound", Figures.MoneyUp(plan.Bound), "A limit even if the stock had to last only on average.");
    }

    /// <summary>
    /// A rare, huge sale can carry the whole average. Trials that miss it understate both the mean and its standard error.
    /// </summary>
    public static string? MissedGuarantee(Tally simulated, double guarantee) =>
        !simulated.IsFarBelow(guarantee)
            ? null
            : $"The simulated mean of {Figures.Money(simulated.Mean)} is far below the guarantee of {Figures.MoneyDown(guarantee)}, so do not rely on it or on its standard error. "
                + $"Either the average rests on sales too rare to show in {Figures.Count(simulated.Count, "trial")}, as with a very heavy tail, "
                + "or a model breaks its promises, which 'exante audit' tests.";

    public static string WhyThisComposer(Plan plan) => $"The composer is {plan.Composer.Name}, because {plan.Reason}.";

    public static string Truthfulness(Plan plan) =>
        plan.Truthfulness == Engine.Composers.Truthfulness.DominantStrategy
            ? "Bidding her true values is best for each buyer, whatever the others bid (dominant-strategy truthful)."
            : "Bidding her true values is best for each buyer on average, if the others do so too and the priors are right (Bayesian truthful).";

    public static string? PayingForNothing(Plan plan)
    {
        List<MarketEntry> entries = [];
        foreach (BuyerKind kind in plan.Market.Present)
        {
            if ((entries.Count == 0 || entries[^1] != kind.Group.Entry) && plan.CanPayForNothing(kind))
                entries.Add(kind.Group.Entry);
        }

        return entries.Count == 0
            ? null
            : $"A buyer in {Phrases.List(entries.Select(entry => entry.Name), "or")} can pay and receive nothing, as she may be charged for a chance. "
                + "For her, taking part and telling the truth are best only on average over the seller's coins.";
    }

    public static string? Samples(Market market)
    {
        IReadOnlyList<DataSample> samples = market.Samples;
        if (samples.Count == 0)
            return null;
        static string Size(double size) => $"{Phrases.Figure(size)} {(size == 1 ? "observation" : "observations")}";
        string named = string.Join("; ", samples.Take(MostSamplesNamed).Select(sample => $"{Size(sample.Size)} from {sample.Source}"));
        string rest =
            samples.Count <= MostSamplesNamed
                ? ""
                : $"; and {Figures.Count(samples.Count - MostSamplesNamed)} more, the smallest of {Size(samples.Skip(MostSamplesNamed).Min(sample => sample.Size))}";
        return $"The guarantee takes {(samples.Count == 1 ? "this sample" : "these samples")} as the truth, with no allowance for sampling error: {named}{rest}.";
    }

    /// <summary>With one item and welfare, the plan is a prophet inequality, and the shadow price is its threshold.</summary>
    public static string? Threshold(Plan plan) =>
        plan.Market.Objective != Objective.Welfare || plan.Relaxed.ShadowPrices is not [{ } threshold]
            ? null
            : $"The gambler's threshold is {Figures.Money(threshold)}, the shadow price: on average, as many buyers value the item above it as there are units, or fewer."
                + (
                    !plan.UsesGamma
                        ? " The dynamic composer's prices move around it."
                        : " A buyer whose value is above it buys, unless the item is held back."
                );

    /// <summary>Everything that the reader of a plan's figures must know.</summary>
    public static string[] Notes(Plan plan)
    {
        string?[] notes = [Truthfulness(plan), PayingForNothing(plan), Samples(plan.Market.Stated), .. plan.Assumptions];
        return [.. notes.OfType<string>()];
    }

    private static string Floor(Plan plan)
    {
        string figure = Figures.MoneyDown(plan.Guarantee);
        return plan.GuaranteeConfidence is { } chance
            ? $"this plan's {plan.Market.Measure()} will average at least {figure}, with {Figures.Percent(chance)} confidence"
            : $"this plan's {plan.Market.Measure()} is proven to average at least {figure}";
    }

    // Under the key confidence, priors from data are lowered, so true demand may allow more than the limits.
    private static string Caution(Plan plan) =>
        plan.Market.Stated.Confidence is not null && plan.Market.Samples.Count > 0 ? " (at the cautious estimate of demand)" : "";
}
