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

    public static FoundPrices Find(CheckedMarket market, RelaxedMarket relaxed, ulong seed, Workers workers)
    {
        TrainingSales training = new(market, seed);
        ValueLadder[] ladders =
        [
            .. training.ValuesByItem().Select((values, item) => new ValueLadder(market.Supplies[item] > 0 ? values : [])),
        ];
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
    /// The prices that as many values reach as multiples of the units that the relaxation sells, common quantiles, and the shadow prices.
    /// </summary>
    private static double[][] Starts(CheckedMarket market, RelaxedMarket relaxed, ValueLadder[] ladders)
    {
        double[] planned = new double[ladders.Length];
        foreach (BuyerKind kind in market.Present)
        {
            for (int local = 0; local < kind.Items.Length; local++)
                planned[kind.Items[local]] +=
                    kind.Count * relaxed.Allotments[kind.Index].Caps[local] / Math.Max(1, kind.Demand(local));
        }

        double[] Reaching(Func<int, double> share) => [.. ladders.Select((ladder, item) => ladder.PriceAt(share(item)))];
        return
        [
            .. ((double[])[1, 1.5, 3]).Select(multiple =>
                Reaching(item => multiple * planned[item] / Math.Max(1, market.Interested[item]))
            ),
            .. ((double[])[0.1, 0.5, 1]).Select(share => Reaching(_ => share)),
            [
                .. relaxed.ShadowPrices.Select(
                    (price, item) => market.Interested[item] > 0 && price is { } known ? known : double.PositiveInfinity
                ),
            ],
        ];
    }
}
