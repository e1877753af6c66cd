using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>What a plan's figures promise, in plain sentences that every command shares. A statement that does not apply is null.</summary>
internal static class PlanWording
{
    private const string AsStated = "If demand is as the market file says";
    private const string AsEstimated = "If demand is no more and no less than its cautious estimate";
    private const string AtEstimate = " at the cautious estimate of demand";

    /// <summary>Who comes: "40 buyers", or "120 expected buyers in 200 periods".</summary>
    public static string Buyers(CheckedMarket market) =>
        market.Season is { } season
            ? $"{Figures.Number(market.ExpectedBuyers)} expected {(market.ExpectedBuyers == 1 ? "buyer" : "buyers")} "
                + SeasonTimes.Span(season)
            : Figures.Count(market.BuyerCount, "buyer");

    /// <summary>The one sentence to lead with: the guarantee, and the tightest limit that is proved.</summary>
    public static string Lead(Plan plan)
    {
        // An auction may lie outside the bound's class, and the bound would then read as a limit on it.
        if (!plan.Composer.SellsLive)
            return $"{Floor(plan)}, by collecting all bids before it sells.";

        string limit = plan.Ceiling is { } ceiling
            ? $"no way of {ceiling.Class} averages more than {Figures.MoneyUp(ceiling.Value)}"
            : $"no average above {Figures.MoneyUp(plan.Bound)} is possible with {BoundCoverage.Of(plan.Market)}";
        return $"{Floor(plan)}, and {limit}{(plan.HoldsForTrueDemand() ? AtEstimate : "")}.";
    }

    public static string Bound(Plan plan) =>
        $"The bound is {Figures.MoneyUp(plan.Bound)}: no higher average {plan.Market.Measure()} is possible with "
        + $"{BoundCoverage.Of(plan.Market)}{Caution(plan.Market)}.";

    public static string? Ceiling(Plan plan) =>
        plan.Ceiling is { } ceiling
            ? $"The ceiling is {Figures.MoneyUp(ceiling.Value)}: no way of {ceiling.Class} averages more{Caution(plan.Market)}."
            : null;

    /// <summary>Words to follow a mean or a limit that is for priors lowered by the key <c>confidence</c>; otherwise empty.</summary>
    public static string Caution(CheckedMarket market) => market.IsCautious() ? AtEstimate : "";

    /// <summary>The guarantee, the ceiling if there is one, and the bound, each rounded to its safe side.</summary>
    public static IEnumerable<KeyFigure> KeyFigures(Plan plan)
    {
        string caution = Caution(plan.Market);
        string floor =
            $"This plan averages at least this{(plan.HoldsForTrueDemand() ? "" : caution)}{Confidence(plan)}{ShareOfLimit(plan)}.";
        yield return new("Guarantee", Figures.MoneyDown(plan.Guarantee), $"{floor} One {plan.Market.Occasion()} can bring less.");
        if (plan.Ceiling is { } ceiling)
            yield return new("Ceiling", Figures.MoneyUp(ceiling.Value), $"No way of {ceiling.Class} averages more{caution}.");
        yield return new("Bound", Figures.MoneyUp(plan.Bound), BoundMeaning(plan));
    }

    /// <summary>
    /// A rare, huge sale can carry the whole average. Trials that miss it understate both the mean and its standard error.
    /// </summary>
    public static string? MissedGuarantee(Tally simulated, double guarantee) =>
        !simulated.IsFarBelow(guarantee)
            ? null
            : $"The simulated mean of {Figures.Money(simulated.Mean)} is far below the guarantee of {Figures.MoneyDown(guarantee)}, "
                + "so do not rely on it or on its standard error. Either the average rests on sales too rare to show in "
                + $"{Figures.Count(simulated.Count, "trial")}, as with a very heavy tail, "
                + "or a model breaks its promises, which 'exante audit' tests.";

    public static string WhyThisComposer(Plan plan) => $"The composer is {plan.Composer.Name}, because {plan.Reason}.";

    private static string Floor(Plan plan)
    {
        string premise = plan.Market.IsCautious() ? AsEstimated : AsStated;
        if (plan.HoldsForTrueDemand())
            premise = "If the data are a fair sample and the rest is as the market file says";
        string verb = plan.GuaranteeConfidence is null ? "is proven to average" : "will average";
        return $"{premise}, this plan's {plan.Market.Measure()} {verb} at least {Figures.MoneyDown(plan.Guarantee)}{Confidence(plan)}";
    }

    private static string BoundMeaning(Plan plan)
    {
        string meaning =
            $"Even if the stock had to last only on average, no more is possible{Caution(plan.Market)} "
            + $"with {BoundCoverage.Of(plan.Market)}.";
        if (plan.Ceiling?.Value < plan.Bound * (1 - 1e-3))
            return $"A looser limit. {meaning}";
        return !plan.Composer.SellsLive && plan.Guarantee > plan.Bound ? $"{meaning} This auction is not of that kind." : meaning;
    }

    private static string Confidence(Plan plan) =>
        plan.GuaranteeConfidence is { } chance ? $" with {Figures.Percent(chance)} confidence" : "";

    private static string ShareOfLimit(Plan plan)
    {
        double limit = plan.Ceiling?.Value ?? plan.Bound;
        if (!plan.Composer.SellsLive || plan.Market.IsCautious() || limit <= 0 || plan.Guarantee <= 0)
            return "";
        double share = Math.Min(1, Math.Floor((1000 * plan.Guarantee / limit) + 1e-9) / 1000);
        return $", which is {Figures.Percent(share)} of the {(plan.Ceiling is null ? "bound" : "ceiling")}";
    }
}
