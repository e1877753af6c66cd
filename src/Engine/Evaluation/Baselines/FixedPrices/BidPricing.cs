using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Evaluation.Simulation;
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

    private const double PilotBuyers = 1e6;
    private const int MostPilotTrials = 20_000;

    private static readonly double[] Rivalries = [0, 0.5, 1];

    public static StaticPolicy Policy(CheckedMarket market, RelaxedMarket relaxed, ulong seed, Workers workers)
    {
        double[] stockCosts = StockCosts(market, relaxed);
        StaticPolicy PolicyOf(Func<BuyerKind, double[], double[]> price)
        {
            double[][] prices = new double[market.Kinds.Length][];
            workers.For(market.Present.Length, at =>
            {
                BuyerKind kind = market.Present[at];
                prices[kind.Index] = price(kind, Array.ConvertAll(kind.Items, item => stockCosts[item]));
            });
            return new StaticPolicy(market, (kind, local) => prices[kind.Index][local]);
        }

        if (market.Objective == Objective.Welfare)
            return PolicyOf((kind, costs) => [.. costs.Select((cost, local) => AtCost(kind, local, cost))]);
        StaticPolicy separate = PolicyOf(PriceSeparately);
        if (!market.Present.Any(kind => PricedBuyer.Fits(market, kind)))
            return separate;

        // The relaxation overstates what a buyer who chooses will take, and so her bid prices. Prices that ignore her choice are lower,
        // and often do better for it. The baseline gets whichever is better on other draws.
        bool searches = market.Present.Sum(kind => (long)kind.Items.Length * kind.Items.Length) <= MostSearchedPairs;
        StaticPolicy together = PolicyOf((kind, costs) =>
            PricedBuyer.Fits(market, kind) ? PriceTogether(kind, costs, searches) : PriceSeparately(kind, costs)
        );
        int trials = (int)Math.Clamp(PilotBuyers / market.ExpectedBuyers, 2, MostPilotTrials);
        double MeanOf(StaticPolicy policy) => new Simulator(policy, trials, ~seed).Run(workers).Objective.Mean;
        return MeanOf(together) > MeanOf(separate) ? together : separate;
    }

    /// <summary>For each item and product, the bid prices of the stock that it uses, beyond that stock's cost and salvage.</summary>
    public static double[] StockCosts(CheckedMarket market, RelaxedMarket relaxed)
    {
        double CostOf(Item item) =>
            item.Supply == 0 ? IResponder.Prohibitive : (1 - Tie) * item.Uses.Sum(use => use.Units * (relaxed.ShadowPrices[use.Item] ?? 0));
        return Array.ConvertAll(market.ItemsAndProducts, CostOf);
    }

    private static double[] PriceSeparately(BuyerKind kind, double[] costs) =>
        [.. kind.Ask(() => PriceChoices.Of(kind)).Zip(costs, (choices, cost) => choices.Alone(cost).Price)];

    private static double[] PriceTogether(BuyerKind kind, double[] costs, bool searches)
    {
        PricedBuyer buyer = new(kind);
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
