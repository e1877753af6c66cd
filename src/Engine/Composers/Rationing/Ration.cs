using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>What one kind's buyers ask of the magicians.</summary>
/// <param name="Units">
/// For each of her items, the expected units that she takes when its boxes open: exact if she is post-rounded, else a cap.
/// </param>
/// <param name="Gains">
/// For each of her items, what the objective is sure to gain for each unit of gamma. A post-rounded buyer's items have one gamma, so her
/// whole gain stands at the first.
/// </param>
/// <param name="Exact">Her mechanism, if she is post-rounded.</param>
/// <param name="Responder">Makes her mechanisms, if she is pre-rounded.</param>
internal sealed record Ration(double[] Units, double[] Gains, IMechanism? Exact, IResponder? Responder)
{
    /// <summary>
    /// For each of her items, her expected units from the large bins if she fills those first, and if she fills them last. Null for single
    /// units.
    /// </summary>
    private (double First, double Last)[]? LargeBinUnits { get; init; }

    public static Ration PreRounded(BuyerKind kind, SharedBuyer buyer)
    {
        var (caps, margins) = Margins.Of(kind, buyer);
        return new(caps, margins, null, buyer.Responder);
    }

    public static Ration PostRounded(BuyerKind kind, Allotment planned, Bins[] bins)
    {
        IMechanism mechanism = planned.Mechanism ?? new GuardedBuyer(kind).Mechanism(planned.Caps);
        double[] units = new double[kind.Items.Length],
            gains = new double[kind.Items.Length];
        var large = new (double First, double Last)[units.Length];
        gains[0] = kind.Alpha * planned.Value;
        for (int item = 0; item < units.Length; item++)
        {
            Bins ofItem = bins[kind.Items[item]];
            for (int atLeast = 1; atLeast <= kind.Demand(item); atLeast++)
            {
                double chance = SaleChance(kind, mechanism, item, atLeast);
                units[item] += chance;
                large[item].First += atLeast <= ofItem.LargeCount ? chance : 0;
                large[item].Last += atLeast > ofItem.SmallCount ? chance : 0;
            }

            if (units[item] > planned.Caps[item] + Tolerance.Solver)
            {
                string fault =
                    $"it sells '{kind.ItemName(item)}' with probability {units[item]:G6}, above its cap of {planned.Caps[item]:G6}";
                throw new PluginFaultException(kind.Group, fault) { Breach = Breach.Caps };
            }

            gains[0] -= units[item] * kind.Buyer.Items[item].Forgone;
        }

        return new(units, gains, mechanism, null) { LargeBinUnits = kind.WantsSeveralUnits ? large : null };
    }

    /// <summary>Her expected units from an item's large bins, when she fills those first with this probability.</summary>
    public double FromLargeBins(int item, Bins bins, double largeFirst)
    {
        if (bins.LargeCount == 0)
            return 0;
        return LargeBinUnits is null
            ? largeFirst * Units[item]
            : double.Lerp(LargeBinUnits[item].Last, LargeBinUnits[item].First, largeFirst);
    }

    /// <summary>The probability that she takes a unit from one given large bin, and from one given small bin.</summary>
    public (double Large, double Small) Boxes(int item, Bins bins, double largeFirst)
    {
        double large = FromLargeBins(item, bins, largeFirst);
        return (large == 0 ? 0 : Math.Min(1, large / bins.LargeCount), Math.Clamp((Units[item] - large) / bins.SmallCount, 0, 1));
    }

    private static double SaleChance(BuyerKind kind, IMechanism mechanism, int item, int units)
    {
        double chance = kind.Ask(() => ((IPostRoundable)kind.Buyer).SaleChance(mechanism, item, units));
        kind.Require(chance is >= 0 and <= 1 + Tolerance.Arithmetic, "its SaleChance is no probability");
        return Math.Min(1, chance);
    }
}
