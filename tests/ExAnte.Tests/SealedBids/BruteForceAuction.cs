using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Tests.SealedBids;

/// <summary>The affine rule as the manual defines it, by trying every allocation.</summary>
internal sealed class BruteForceAuction(AffineLayout layout, AffineTerms terms, BuyerKind[] bidders, double[][] bids)
{
    private readonly int[] _stock = layout.Space?.Stock ?? layout.Market.Supplies;

    public double BestTotal => Best(0, -1, _stock);

    /// <summary>Every bundle that she is allowed and the stock can make, the empty one included.</summary>
    public IEnumerable<int[]> Bundles(int bidder)
    {
        BuyerKind kind = bidders[bidder];
        int[] UnitsIn(int set) => [.. kind.Items.Select((_, at) => (set >> at) & 1)];
        IEnumerable<int[]> sets = Enumerable.Range(0, 1 << kind.Items.Length).Select(UnitsIn);
        return sets.Where(units => kind.Buyer.Allows(units) && Less(_stock, bidder, units).Min() >= 0);
    }

    public double TotalOf(int[][] allocation)
    {
        int[] left = _stock;
        for (int bidder = 0; bidder < bidders.Length; bidder++)
            left = Less(left, bidder, allocation[bidder]);
        Assert.True(left.Min() >= 0, "An item was oversold.");
        return Keep(left) + allocation.Select((units, bidder) => Score(bidder, units)).Sum();
    }

    public double Price(int bidder, int[] units) =>
        Reserve(bidder, units) + ((Best(0, bidder, _stock) - Best(0, bidder, Less(_stock, bidder, units))) / Weight(bidder));

    private double Best(int next, int absent, int[] left)
    {
        if (left.Min() < 0)
            return double.NegativeInfinity;
        if (next == bidders.Length)
            return Keep(left);
        if (next == absent)
            return Best(next + 1, absent, left);
        return Bundles(next).Max(units => Score(next, units) + Best(next + 1, absent, Less(left, next, units)));
    }

    private double Keep(int[] left) => terms.Keep.Length == 0 ? 0 : terms.Keep[left.Sum()];

    private double Weight(int bidder) => terms.Weights[layout.GroupOf[bidders[bidder].Index]];

    private double Score(int bidder, int[] units) =>
        Weight(bidder) * (bidders[bidder].Buyer.BundleValue(bids[bidder], units) - Reserve(bidder, units));

    private double Reserve(int bidder, int[] units)
    {
        BuyerKind kind = bidders[bidder];
        double reserve = units.Select((count, item) => count * terms.Reserves[layout.Slots[kind.Index][item]]).Sum();
        double cost = units.Select((count, item) => count * (kind.Buyer.Items[item].Cost + kind.Buyer.Items[item].Salvage)).Sum();
        return Math.Max(cost, reserve + terms.BundleTerms[layout.GroupOf[kind.Index]][units.Sum()]);
    }

    private int[] Less(int[] stock, int bidder, int[] units)
    {
        int[] left = [.. stock];
        for (int item = 0; item < units.Length; item++)
            left[bidders[bidder].Items[item]] -= units[item];
        return left;
    }
}
