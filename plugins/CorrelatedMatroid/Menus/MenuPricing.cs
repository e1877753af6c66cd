using ExAnte.Plugins.CorrelatedMatroid.Benchmark;
using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Menus;

/// <summary>Turns a solver's draft into entries that can be sold: true lotteries, at payments within her budget and their value.</summary>
internal static class MenuPricing
{
    private const double Noise = 1e-9;

    public static MenuEntry[] Settle(TypeTable types, BundleRules rules, double budget, DraftMenu draft)
    {
        MenuEntry[] entries = new MenuEntry[types.Count];
        double[] utilities = new double[types.Count];
        int[] poorestFirst = [.. Enumerable.Range(0, types.Count).OrderBy(type => draft.Stakes[type])];
        foreach (var (rank, type) in poorestFirst.Index())
        {
            Lottery lottery = Rounding.Decompose(rules, draft.Units[type], UnitsThatMatter(types.Values(type), budget, draft));
            double value = lottery.Value(types.Values(type)),
                most = Math.Min(budget, value),
                drafted = draft.Payments[type];
            double payment =
                drafted <= Noise * most ? 0
                : drafted >= (1 - Noise) * most ? most
                : drafted;

            // What is noise beside this type's values can be a real gain to a type whose values are far smaller.
            foreach (int poorer in poorestFirst.AsSpan(0, rank))
            {
                double deterrent = lottery.Value(types.Values(poorer)) - utilities[poorer];
                if (deterrent > payment + (Noise * draft.Stakes[poorer]))
                    payment = Math.Min(most, deterrent);
            }

            (entries[type], utilities[type]) = (new(lottery, payment), value - payment);
        }

        return entries;
    }

    /// <summary>The largest units on the menu, or fewer where those are already worth her whole budget.</summary>
    private static double[] UnitsThatMatter(ReadOnlySpan<double> values, double budget, DraftMenu draft)
    {
        double[] units = [.. draft.Largest];
        for (int item = 0; item < units.Length; item++)
            units[item] = budget > 0 ? Math.Min(units[item], budget / values[item]) : units[item];
        return units;
    }
}
