using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>What one group's buyers ask of the magicians.</summary>
/// <param name="Units">
/// For each of her items, the expected units that she takes when its boxes open: exact if she is post-rounded, else a cap.
/// </param>
/// <param name="Exact">Her mechanism, if she is post-rounded.</param>
/// <param name="Shared">Her shares and mechanisms, if she is pre-rounded.</param>
internal sealed record Ration(double[] Units, IMechanism? Exact, SharedBuyer? Shared)
{
    /// <summary>
    /// For each of her items, her expected units from the large bins if she fills those first, and if she fills them last. Null for single
    /// units.
    /// </summary>
    private (double First, double Last)[]? LargeBinUnits { get; init; }

    public static Ration PreRounded(SharedBuyer buyer) => new(buyer.Caps, null, buyer);

    public static Ration PostRounded(BuyerKind kind, IMechanism mechanism, double[] caps, Bins[] bins)
    {
        double[] units = new double[caps.Length];
        (double First, double Last)[]? large = kind.WantsSeveralUnits ? new (double, double)[caps.Length] : null;
        for (int item = 0; item < caps.Length; item++)
        {
            Bins ofItem = bins[kind.Items[item]];
            for (int atLeast = 1; atLeast <= kind.Demand(item); atLeast++)
            {
                double chance = kind.Ask(() => ((IPostRoundable)kind.Buyer).SaleChance(mechanism, item, atLeast));
                kind.Require(chance is >= 0 and <= 1 + Tolerance.Arithmetic, "its SaleChance is no probability");
                units[item] += chance = Math.Min(1, chance);
                if (large is not null)
                    large[item] = (
                        large[item].First + (atLeast <= ofItem.LargeCount ? chance : 0),
                        large[item].Last + (atLeast > ofItem.SmallCount ? chance : 0)
                    );
            }

            if (units[item] > caps[item] + Tolerance.Solver)
            {
                string fault = $"it sells '{kind.ItemName(item)}' with probability {units[item]:G6}, above its cap of {caps[item]:G6}";
                throw new PluginFaultException(kind.Group, fault) { Breach = Breach.Caps };
            }
        }

        return new(units, mechanism, null) { LargeBinUnits = large };
    }

    /// <summary>Her expected units from an item's large bins, when she fills those first with this probability.</summary>
    public double FromLargeBins(int item, Bins bins, double largeFirst) =>
        bins.LargeCount == 0 ? 0
        : LargeBinUnits is null ? largeFirst * Units[item]
        : double.Lerp(LargeBinUnits[item].Last, LargeBinUnits[item].First, largeFirst);

    /// <summary>The probability that she takes a unit from one given large bin, and from one given small bin.</summary>
    public (double Large, double Small) Boxes(int item, Bins bins, double largeFirst)
    {
        double large = FromLargeBins(item, bins, largeFirst);
        return (large == 0 ? 0 : Math.Min(1, large / bins.LargeCount), Math.Clamp((Units[item] - large) / bins.SmallCount, 0, 1));
    }
}
