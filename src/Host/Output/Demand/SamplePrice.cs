using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Host.Output.Plans;

namespace ExAnte.Host.Output.Demand;

/// <summary>A price that a plan asks of buyers whose prior comes from a sample.</summary>
internal readonly record struct SamplePrice(SampleUse Use, double Price)
{
    // The rows of a large table that share a sample face much the same prices, and each takes time to work out.
    private const int MostUsesOfASample = 50;

    /// <summary>The prices that the plan shows for each kind, in the market's order.</summary>
    public static List<SamplePrice> In(Plan plan)
    {
        List<SamplePrice> prices = [];
        Dictionary<(DataSample, MarketEntry), int> uses = [];
        ShownOffers? offers = null;
        (BuyerKind? Kind, Terms? Terms) shown = default;
        foreach (SampleUse use in SampleUse.In(plan.Market))
        {
            var key = (use.Sample, use.Kind.Group.Entry);
            uses[key] = uses.GetValueOrDefault(key) + 1;
            if (uses[key] > MostUsesOfASample)
                continue;
            if (plan is SequentialPlan sequential && shown.Kind != use.Kind)
                shown = (use.Kind, (offers ??= new(sequential)).Usual(use.Kind));
            IEnumerable<double> asked =
                shown.Terms?.Prices.Where(posted => posted.Item == use.Local).Select(posted => posted.Price) ?? AtHerCap(plan, use);
            prices.AddRange(asked.Where(double.IsFinite).Distinct().Select(price => new SamplePrice(use, price)));
        }

        return prices;
    }

    /// <summary>A plan that posts no prices still leans on those that earn most within her cap.</summary>
    private static double[] AtHerCap(Plan plan, SampleUse use)
    {
        if (plan.Market.Objective != Objective.Revenue)
            return [];
        double cost = use.Item.Forgone + (use.Kind.CostsToServe?[use.Local] ?? 0);
        PriceCurve curve = use.Prior.RevenueCurveUnder(use.Item.PriceRule, use.Kind.Budget, cost);
        PriceMix mix = curve.MixAt(plan.Relaxed.Allotments[use.Kind.Index].Caps[use.Local]);
        return [mix.Dear.Price, mix.Cheap.Price];
    }
}
