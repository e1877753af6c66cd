using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Baselines.Auctions;

/// <summary>Knows every value in advance, and gives the one item's units to those who value them most.</summary>
internal static class Prophet
{
    public static string? Obstacle(CheckedMarket market) =>
        market.Objective != Objective.Welfare ? "it measures welfare, and the objective is revenue"
        : market.Supplies.Length != 1 ? "it is computed only for one item"
        : null;

    /// <summary>Without budgets an auction can truthfully choose as the prophet does. With them no truthful sale need be able to.</summary>
    public static bool IgnoresBudgets(CheckedMarket market) => market.Present.Any(kind => double.IsFinite(kind.Budget));

    public static double[] Play(CheckedMarket market, int trials, ulong seed, Workers workers) =>
        new SealedBids(market, (kind, value) => kind.Buyer.BundleValue([value], [1]) - OneValue.CostToServe(kind)).Play(
            trials,
            seed,
            workers
        );
}
