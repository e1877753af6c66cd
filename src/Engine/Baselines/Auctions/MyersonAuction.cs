using ExAnte.Engine.Buyers;
using ExAnte.Engine.Running;

namespace ExAnte.Engine.Baselines.Auctions;

/// <summary>
/// The revenue-optimal auction of one item. Its expected revenue is that of the highest ironed virtual values above zero.
/// </summary>
internal static class MyersonAuction
{
    public static string? Obstacle(Roster roster)
    {
        if (roster.Market.Objective != Objective.Revenue)
            return "it maximises revenue, and the objective is welfare";
        if (roster.Supplies.Length != 1)
            return "the optimal auction is known only for one item";
        foreach (Member member in roster.Present)
        {
            string? trouble =
                double.IsFinite(member.Budget) ? "has a budget"
                : OneValue.MostUnits(member) > 1 ? "wants several units"
                : OneValue.PriorOf(member) is null ? "has no plain prior for the worth of a unit"
                : null;
            if (trouble is not null)
                return $"buyer '{member.Name}' {trouble}";
        }

        return null;
    }

    /// <summary>For each trial, a number whose mean is the auction's expected revenue.</summary>
    /// <remarks>
    /// Virtual values can have no finite variance. So their excess over the shadow price is replaced by its exact mean,
    /// which the revenue curves give. That is unbiased at any price, and leaves only the losers' excess to chance.
    /// </remarks>
    public static double[] Play(Roster roster, double shadowPrice, int trials, ulong seed, Workers workers)
    {
        var curves = new PriceCurve[roster.Members.Length];
        double excess = 0;
        foreach (Member member in roster.Present.Where(member => roster.Supplies[0] > 0 && OneValue.MostUnits(member) > 0))
        {
            PriceCurve curve = curves[member.Index] = OneValue.PriorOf(member)!.RevenueCurve(unitCost: OneValue.CostToServe(member));
            PricePoint best = curve[curve.BestVertex(shadowPrice)];
            excess += member.Count * (best.Value - (shadowPrice * best.SaleChance));
        }

        SealedBids auction = new(roster, (member, value) => VirtualValue(curves[member.Index], value), shadowPrice);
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
