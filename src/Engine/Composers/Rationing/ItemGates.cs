using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>The gates that one item's bins present in one turn.</summary>
internal readonly record struct ItemGates(int FirstSlot, Bins Bins, double LargeFirst, Gate Large, Gate Small)
{
    public Gate At(int slot) => slot - FirstSlot < Bins.LargeCount ? Large : Small;

    /// <summary>Draws the bin for a buyer who takes one unit at most.</summary>
    public int DrawSlot(RandomSource coins) =>
        coins.Chance(LargeFirst)
            ? FirstSlot + coins.NextIndex(Bins.LargeCount)
            : FirstSlot + Bins.LargeCount + coins.NextIndex(Bins.SmallCount);

    /// <summary>Asks as many different bins as she wants units, takes one from each that opens, and returns how many did.</summary>
    public int Take(int wanted, Span<int> stock, RandomSource coins)
    {
        int large =
            Bins.LargeCount == 0 ? 0
            : coins.Chance(LargeFirst) ? Math.Min(wanted, Bins.LargeCount)
            : Math.Max(0, wanted - Bins.SmallCount);
        return Take(large, Large, stock.Slice(FirstSlot, Bins.LargeCount), coins)
            + Take(wanted - large, Small, stock.Slice(FirstSlot + Bins.LargeCount, Bins.SmallCount), coins);
    }

    // Neighbouring bins from a random start give every bin the same probability.
    private static int Take(int wanted, Gate gate, Span<int> bins, RandomSource coins)
    {
        int taken = 0,
            start = wanted > 0 && bins.Length > 1 ? coins.NextIndex(bins.Length) : 0;
        for (int bin = start; bin < start + wanted; bin++)
        {
            ref int left = ref bins[bin < bins.Length ? bin : bin - bins.Length];
            int opens = gate.Opens(left, coins);
            (left, taken) = (left - opens, taken + opens);
        }

        return taken;
    }
}
