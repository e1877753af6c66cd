using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Evaluation.Baselines;

/// <summary>
/// Sees a buyer in a one-item market as the textbooks do: one number from a known law, which is what a unit is worth to her.
/// </summary>
internal static class OneValue
{
    /// <summary>Null where her model draws values in its own way, or a unit is worth something other than her value.</summary>
    public static Prior? PriorOf(BuyerKind kind)
    {
        Prior? prior = kind.Buyer.Values switch
        {
            IndependentValues { Priors: [Prior only] } => only,
            TypeTable { Items.Count: 1 } types => PriorOf(types),
            _ => null,
        };
        bool IsWorth(double value) => kind.Ask(() => kind.Buyer.BundleValue([value], [1])) == value;
        return MostUnits(kind) == 0 || (IsWorth(0.3) && IsWorth(7e12)) ? prior : null;
    }

    /// <summary>The most units that her demand and her model's limits let her have.</summary>
    public static int MostUnits(BuyerKind kind)
    {
        int allowed = 0,
            most = kind.Demand(0);
        while (allowed < most)
        {
            int units = most - ((most - allowed) / 2);
            (allowed, most) = kind.Ask(() => kind.Buyer.Allows([units])) ? (units, most) : (allowed, units - 1);
        }

        return allowed;
    }

    public static double CostToServe(BuyerKind kind) => kind.CostsToServe?[0] ?? 0;

    private static Prior PriorOf(TypeTable types)
    {
        IEnumerable<int> all = Enumerable.Range(0, types.Count);
        return new Prior(new DiscreteDistribution([.. all.Select(type => types.Values(type)[0])], [.. all.Select(types.Probability)]), 0);
    }
}
