using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Items;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Evaluation.Baselines.Auctions;

/// <summary>The revenue-optimal auction of one item: the item rule, for any buyer whose worth for a unit has a known prior.</summary>
internal static class MyersonAuction
{
    public static string? Obstacle(CheckedMarket market)
    {
        if (market.Season is not null)
            return "it needs every bid at once, and in a season buyers come over time";
        if (market.Products.Count > 0)
            return "it sells one item, and the market has products";
        if (market.HasPriceRules)
            return "its payments would not keep the price rules";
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

    /// <summary>The objective in each trial, for a market with no obstacle.</summary>
    public static double[] Play(CheckedMarket market, int trials, ulong seed, Workers workers)
    {
        ItemRule rule = ItemRule.ForRevenue(market, workers, (kind, _) => OneValue.MostUnits(kind) > 0 ? OneValue.PriorOf(kind) : null);
        return new SealedSales(market, rule.NewClearer, trials, seed).Outcomes(workers);
    }
}
