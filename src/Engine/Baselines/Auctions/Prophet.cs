using ExAnte.Engine.Buyers;
using ExAnte.Engine.Running;

namespace ExAnte.Engine.Baselines.Auctions;

/// <summary>Knows every value in advance, and gives the one item's units to those who value them most.</summary>
internal static class Prophet
{
    public static string? Obstacle(Roster roster) =>
        roster.Market.Objective != Objective.Welfare ? "it measures welfare, and the objective is revenue"
        : roster.Supplies.Length != 1 ? "it is computed only for one item"
        : null;

    /// <summary>Without budgets an auction can truthfully choose as the prophet does. With them no truthful sale need be able to.</summary>
    public static bool IgnoresBudgets(Roster roster) => roster.Present.Any(member => double.IsFinite(member.Budget));

    public static double[] Play(Roster roster, int trials, ulong seed, Workers workers) =>
        new SealedBids(roster, (member, value) => member.Buyer.BundleValue([value], [1]) - OneValue.CostToServe(member)).Play(
            trials,
            seed,
            workers
        );
}
