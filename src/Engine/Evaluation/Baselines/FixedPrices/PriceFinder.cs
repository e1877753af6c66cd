using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>Searches for the best fixed prices: widely on a few training sales, and then closely on all of them.</summary>
internal static class PriceFinder
{
    private const long Allowance = 250_000_000;
    private const int RoughShare = 8,
        StartsKept = 3,
        RoughRungs = 8,
        MostExactRungs = 1000;

    private static readonly double[] PlannedMultiples = [1, 1.5, 3];
    private static readonly double[] Quantiles = [0.1, 0.5, 1];

    public static string? Obstacle(CheckedMarket market) => StaticPolicy.Obstacle(market) ?? TrainingSales.Obstacle(market);

    public static FoundPrices Find(CheckedMarket market, RelaxedMarket relaxed, ulong seed, Workers workers)
    {
        TrainingSales training = new(market, seed);
        double[][] values = training.ValuesByItem();
        ValueLadder LadderOf(Item item) => new(item.Supply > 0 ? values[item.Index] : [], item.PriceRule);
        ValueLadder[] ladders = Array.ConvertAll(market.ItemsAndProducts, LadderOf);
        double[][] starts = Starts(market, relaxed, ladders);
        if (ExactSale.For(market) is { } exact)
        {
            PriceClimb climb = new(exact.Appraise, ladders, 3 * Allowance, workers);
            PriceAppraisal start = climb.Best(starts);
            PriceAppraisal scanned = climb.Scan(start, (int)Math.Clamp(Allowance / 4 / start.Work, RoughRungs, MostExactRungs));
            return new(climb.Polish(scanned, 0.25, 1e-6).Prices, 0);
        }

        PriceClimb Climb(int sales, long allowance) => new(prices => training.Appraise(prices, sales), ladders, allowance, workers);
        int few = ((training.Count - 1) / RoughShare) + 1;
        PriceClimb rough = Climb(few, Allowance / 2);
        PriceAppraisal[] scaled =
        [
            .. starts
                .Select(start => rough.Best([start]))
                .OrderByDescending(start => start.Mean)
                .ToArray()
                .Select(start => rough.Rescale(start, 0.4, 0.02))
                .OrderByDescending(start => start.Mean)
                .Take(StartsKept),
        ];
        PriceAppraisal[] climbed = Array.ConvertAll(scaled, start =>
        {
            PriceClimb climb = Climb(few, Allowance / 2);
            return climb.Polish(climb.Scan(climb.Polish(start, 0.2, 0.1), RoughRungs), 0.1, 0.01);
        });

        // What the rough climbs gained may have been luck, so their starts compete again.
        PriceClimb close = Climb(training.Count, 2 * Allowance);
        PriceAppraisal best = close.Best(climbed.Concat(scaled).Select(finalist => finalist.Prices));
        return new(close.Polish(close.Rescale(best, 0.02, 0.005), 0.02, 0.002).Prices, training.Count);
    }

    /// <summary>
    /// The prices that as many values reach as multiples of the units that the relaxation sells, common quantiles, what the stock costs at
    /// the shadow prices, and the best prices at that cost.
    /// </summary>
    private static double[][] Starts(CheckedMarket market, RelaxedMarket relaxed, ValueLadder[] ladders)
    {
        double[] planned = new double[ladders.Length];
        double[] interested = new double[ladders.Length];
        foreach (BuyerKind kind in market.Present)
        {
            foreach (var (local, item) in kind.Items.Index())
            {
                planned[item] += kind.Expected * relaxed.Allotments[kind.Index].Caps[local] / Math.Max(1, kind.Demand(local));
                interested[item] += kind.Expected;
            }
        }

        double[] costs = [.. BidPricing.StockCosts(market, relaxed).Zip(market.ItemsAndProducts, (cost, item) => cost + item.Forgone)];
        double[] Each(Func<ValueLadder, int, double> price) =>
            [.. ladders.Select((ladder, item) => ladder.Count > 0 ? price(ladder, item) : double.PositiveInfinity)];
        List<double[]> starts = [];
        foreach (double multiple in PlannedMultiples)
            starts.Add(Each((ladder, item) => ladder.PriceAt(multiple * planned[item] / interested[item])));
        foreach (double share in Quantiles)
            starts.Add(Each((ladder, _) => ladder.PriceAt(share)));
        starts.Add(Each((ladder, item) => ladder.Above(costs[item])));
        starts.Add(Each((ladder, item) => ladder.BestPriceAt(costs[item])));
        return [.. starts];
    }
}
