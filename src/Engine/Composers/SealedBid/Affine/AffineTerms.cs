using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>The figures of an affine rule. They start as those of the VCG auction, and only tuning or loading changes them.</summary>
internal sealed class AffineTerms(AffineLayout layout)
{
    /// <summary>By group, above zero.</summary>
    public double[] Weights { get; } = [.. layout.Groups.Select(_ => 1.0)];

    /// <summary>By the layout's slots.</summary>
    public double[] Reserves { get; } = new double[layout.SlotCount];

    /// <summary>By group, and then by the units in a bundle.</summary>
    public double[][] BundleTerms { get; } = [.. layout.Groups.Select(group => new double[group.LargestBundle + 1])];

    /// <summary>By the number of units unsold. It never falls, and is empty where sales are cleared by paths.</summary>
    public double[] Keep { get; } = new double[layout.Space?.Units + 1 ?? 0];

    /// <summary>The least that she pays for a bundle, which is never below what it costs the seller.</summary>
    public double ReserveOf(BuyerKind kind, Bundle bundle)
    {
        int[] slots = layout.Slots[kind.Index];
        double reserve = BundleTerms[layout.GroupOf[kind.Index]][bundle.Lot.Size];
        foreach (var (item, units) in bundle.Lot.Parts)
            reserve += units * Reserves[slots[item]];
        return Math.Max(bundle.Cost, reserve);
    }
}
