using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>
/// With one item and welfare, a plan is a prophet inequality. Its threshold is the shadow price, unless something else binds.
/// </summary>
internal static class GamblersThreshold
{
    /// <summary>How far above the shadow price the count of buyers is tested, since the relaxation is solved only to a tolerance.</summary>
    private const double Slack = 0.02;

    /// <summary>Null unless the priors bear the sentence out.</summary>
    public static string? Sentence(Plan plan)
    {
        CheckedMarket market = plan.Market;
        if (market.Objective != Objective.Welfare || market.ItemsAndProducts.Length > 1 || market.HasCosts || market.HasPriceRules)
            return null;
        if (plan.Relaxed.ShadowPrices is not [{ } threshold] || !Array.TrueForAll(market.Present, IsPlain))
            return null;
        double price = Math.BitIncrement(threshold * (1 + Slack));
        if (market.Present.Sum(kind => kind.Expected * PriorOf(kind)!.Survival(price)) > market.Supplies[0] * (1 + 1e-9))
            return null;
        return $"The gambler's threshold is about {Figures.Money(threshold)}: on average, no more buyers value the item above it than "
            + "there are units.";
    }

    private static IPrior? PriorOf(BuyerKind kind) => (kind.Buyer.Values as IndependentValues)?.Priors[0];

    private static bool IsPlain(BuyerKind kind) =>
        PriorOf(kind) is not null && double.IsInfinity(kind.Budget) && kind.CostsToServe is null && !kind.WantsSeveralUnits;
}
