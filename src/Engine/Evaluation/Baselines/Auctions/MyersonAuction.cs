using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Baselines.Auctions;

/// <summary>
/// The revenue-optimal auction of one item. Its expected revenue is that of the highest ironed virtual values above zero.
/// </summary>
internal static class MyersonAuction
{
    public static string? Obstacle(CheckedMarket market)
    {
        if (market.Objective != Objective.Revenue)
            return "it maximises revenue, and the objective is welfare";
        if (market.Supplies.Length != 1)
            return "the optimal auction is known only for one item";
        foreach (BuyerKind kind in market.Present)
        {
            string? trouble =
                double.IsFinite(kind.Budget) ? "has a budget"
                : OneValue.MostUnits(kind) > 1 ? "wants several units"
                : OneValue.PriorOf(kind) is null ? "has no plain prior for the worth of a unit"
                : null;
            if (trouble is not null)
                return $"buyer '{kind.Name}' {trouble}";
        }

        return null;
    }

    /// <summary>For each trial, a number whose mean is the auction's expected revenue.</summary>
    /// <remarks>
    /// Virtual values can have no finite variance. So their excess over the shadow price is replaced by its exact mean,
    /// which the revenue curves give. That is unbiased at any price, and leaves only the losers' excess to chance.
    /// </remarks>
    public static double[] Play(CheckedMarket market, double shadowPrice, int trials, ulong seed, Workers workers)
    {
        var curves = new PriceCurve[market.Kinds.Length];
        double excess = 0;
        foreach (BuyerKind kind in market.Present.Where(kind => market.Supplies[0] > 0 && OneValue.MostUnits(kind) > 0))
        {
            PriceCurve curve = curves[kind.Index] = OneValue.PriorOf(kind)!.RevenueCurve(unitCost: OneValue.CostToServe(kind));
            PricePoint best = curve[curve.BestVertex(shadowPrice)];
            excess += kind.Count * (best.Value - (shadowPrice * best.SaleChance));
        }

        SealedBids auction = new(market, (kind, value) => VirtualValue(curves[kind.Index], value), shadowPrice);
        return Array.ConvertAll(auction.Play(trials, seed, workers), total => total + excess);
    }

    /// <summary>
    /// The closure's slope up to the dearest vertex at which she buys. A point mass lies within one such stretch, so ties need no coin.
    /// </summary>
    private static double VirtualValue(PriceCurve curve, double value)
    {
        int refuses = 0,
            buys = curve.Count;
        while (buys - refuses > 1)
        {
            int middle = (refuses + buys) >> 1;
            (refuses, buys) = value >= curve[middle].Price ? (refuses, middle) : (middle, buys);
        }

        return buys < curve.Count ? curve.SlopeTo(buys) : 0;
    }
}
