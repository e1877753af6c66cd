using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>
/// Revenue management's usual control: each unit of stock is held to be worth its shadow price for the whole sale, and each kind of buyer
/// is asked the prices that are best at that cost. With fixed fares, a fare is open if it covers the bid prices of the stock that it uses.
/// </summary>
internal static class BidPricing
{
    // A fare that equals its bid prices stays open, though the relaxation gives those only to rounding.
    private const double Tie = 1e-6;

    // Counted over all distinct buyers. Past it, prices for buyers who choose come from a rule of thumb.
    private const long MostSearchedPairs = 200_000;

    private static readonly double[] Rivalries = [0, 0.5, 1];

    public static StaticPolicy Policy(CheckedMarket market, RelaxedMarket relaxed, Workers workers)
    {
        double[] stockCosts = StockCosts(market, relaxed);
        bool searches = market.Present.Sum(kind => (long)kind.Items.Length * kind.Items.Length) <= MostSearchedPairs;
        double[][] prices = new double[market.Kinds.Length][];
        workers.For(market.Present.Length, at =>
        {
            BuyerKind kind = market.Present[at];
            prices[kind.Index] = BestPrices(market, kind, Array.ConvertAll(kind.Items, item => stockCosts[item]), searches);
        });
        return new StaticPolicy(market, (kind, local) => prices[kind.Index][local]);
    }

    /// <summary>For each item and product, the bid prices of the stock that it uses, beyond that stock's cost and salvage.</summary>
    public static double[] StockCosts(CheckedMarket market, RelaxedMarket relaxed)
    {
        double CostOf(Item item) =>
            item.Supply == 0 ? IResponder.Prohibitive : (1 - Tie) * item.Uses.Sum(use => use.Units * (relaxed.ShadowPrices[use.Item] ?? 0));
        return Array.ConvertAll(market.ItemsAndProducts, CostOf);
    }

    private static double[] BestPrices(CheckedMarket market, BuyerKind kind, double[] costs, bool searches)
    {
        if (market.Objective == Objective.Welfare)
            return [.. costs.Select((cost, local) => AtCost(kind, local, cost))];
        PricedBuyer buyer = new(kind);
        if (!PricedBuyer.Fits(market, kind))
            return buyer.Guess(costs, rivalry: 0);
        double rivalry = Rivalries.MaxBy(rivalry => buyer.OfferAt(buyer.Guess(costs, rivalry)).Profit(costs));
        return searches ? buyer.Search(costs, rivalry) : buyer.Guess(costs, rivalry);
    }

    /// <summary>Welfare is greatest where she buys just what is worth more to her than it costs.</summary>
    private static double AtCost(BuyerKind kind, int local, double stockCost)
    {
        Item item = kind.Buyer.Items[local];
        double cost = stockCost + item.Forgone + (kind.CostsToServe?[local] ?? 0);
        if (item.Supply == 0)
            return double.PositiveInfinity;
        if (item.PriceRule.IsFree || kind.Buyer.Values is not IndependentValues independent)
            return item.PriceRule.AtLeast(cost);
        PriceCurve allowed = independent.Priors[local].WelfareCurveUnder(item.PriceRule);
        return allowed[allowed.BestVertex(cost)].Price;
    }
}
