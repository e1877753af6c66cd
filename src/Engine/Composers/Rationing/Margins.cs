using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>What each open box of a pre-rounded buyer is sure to add to the objective, after the items' cost and salvage.</summary>
/// <remarks>
/// Whichever boxes open, her mechanism earns alpha times their shares and sells at most their caps. A box can open more often than gamma,
/// so only a margin of at least zero may be scaled by gamma, and an item whose margin is negative is never offered to her.
/// </remarks>
internal static class Margins
{
    // The second bound looks at her mechanism for every subset of boxes.
    private const int MostBoxesToPrice = 8;

    /// <summary>The caps at which to offer her items, and the margin of each.</summary>
    public static (double[] Caps, double[] Margins) Of(BuyerKind kind, SharedBuyer buyer)
    {
        double[] earnings = Array.ConvertAll(buyer.Shares, share => kind.Alpha * share);
        if (!kind.Buyer.Items.Any(item => item.Forgone > 0))
            return (buyer.Caps, earnings);

        double[] caps = new double[earnings.Length],
            margins = new double[earnings.Length];
        for (int item = 0; item < caps.Length; item++)
        {
            double margin = earnings[item] - (buyer.Caps[item] * kind.Buyer.Items[item].Forgone);
            if (margin >= 0)
                (caps[item], margins[item]) = (buyer.Caps[item], margin);
        }

        // Where alpha is below 1 that bound charges for sales that never happen, and her real prices may prove more.
        double kept = kind.Alpha < 1 ? LeastPartKept(kind, buyer) : 0;
        if (kept * earnings.Sum() > margins.Sum())
            return (buyer.Caps, Array.ConvertAll(earnings, earning => kept * earning));
        return (caps, margins);
    }

    /// <summary>The part of her payments sure to remain after cost and salvage, where she pays each unit's price; else zero.</summary>
    private static double LeastPartKept(BuyerKind kind, SharedBuyer buyer)
    {
        int[] support = Subsets.Support(buyer.Caps);
        if (kind.Buyer is not ISaleChances || support.Length > MostBoxesToPrice)
            return 0;
        double kept = 1;
        for (int subset = 1; subset < 1 << support.Length; subset++)
        {
            if (buyer.Responder.Mechanism(Subsets.Restrict(buyer.Caps, support, subset)) is not PostedPrices posted)
                return 0;
            for (int item = 0; item < posted.Mixes.Length; item++)
            {
                PriceMix mix = posted.Mixes[item];
                double lowest = mix.CheapChance > 0 ? mix.Cheap.Price : mix.Dear.Price,
                    net = lowest - (kind.CostsToServe?[item] ?? 0);
                if (net <= 0)
                    return 0;
                kept = Math.Min(kept, 1 - (kind.Buyer.Items[item].Forgone / net));
            }
        }

        return Math.Max(0, kept);
    }
}
