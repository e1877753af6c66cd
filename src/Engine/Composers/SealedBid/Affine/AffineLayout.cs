using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>Which terms an affine rule has in a market, and which solver clears it. A group is one buyer entry.</summary>
internal sealed class AffineLayout
{
    private const double MostPathWork = 5e7;
    private const int MostPathItems = 2_000;

    private AffineLayout(CheckedMarket market, StockSpace? space, double saleWork)
    {
        (Market, Space, SaleWork) = (market, space, saleWork);
        GroupOf = new int[market.Kinds.Length];
        Slots = new int[market.Kinds.Length][];
        List<BidderGroup> groups = [];
        foreach (BuyerKind[] kinds in Entries.Of(market))
        {
            int[] items = [.. kinds.SelectMany(kind => kind.Items).Distinct().Order()];
            foreach (BuyerKind kind in kinds)
            {
                GroupOf[kind.Index] = groups.Count;
                Slots[kind.Index] = Array.ConvertAll(kind.Items, item => SlotCount + Array.BinarySearch(items, item));
            }

            int largest = kinds.Max(kind => space?.Bundles(kind).LastOrDefault()?.Lot.Size ?? 1);
            groups.Add(new(kinds, Array.ConvertAll(items, item => market.Items[item]), SlotCount, largest));
            SlotCount += items.Length;
        }

        Groups = [.. groups];
    }

    public CheckedMarket Market { get; }

    /// <summary>Null where every bidder takes one unit, so that sales are cleared by paths and need no table.</summary>
    public StockSpace? Space { get; }

    public double SaleWork { get; }

    public BidderGroup[] Groups { get; }

    /// <summary>By kind.</summary>
    public int[] GroupOf { get; }

    /// <summary>By kind and then by her items, the place of her reserve among all the reserves.</summary>
    public int[][] Slots { get; }

    public int SlotCount { get; }

    /// <summary>Null where the market is too large to clear exactly.</summary>
    public static AffineLayout? TryCreate(CheckedMarket market)
    {
        if (market.Present.All(BidderPromises.TakesOneUnit))
        {
            double work = PathWork(market);
            return work <= MostPathWork && market.Items.Count <= MostPathItems ? new(market, null, work) : null;
        }

        return StockSpace.TryCreate(market) is { } space ? new(market, space, space.SaleWork) : null;
    }

    /// <summary>A clause on the limit that a market with no layout is past.</summary>
    public static string DescribeLimit(CheckedMarket market) =>
        market.Present.All(BidderPromises.TakesOneUnit)
            ? "there are too many bidders and items together to clear each trial sale exactly"
            : $"its table of bidders, stocks and bundles would pass {StockSpace.MostCells:N0} cells, "
                + "which is about six bidders for any sets of ten single items";

    public Clearer NewClearer(BuyerKind[] bidders, AffineTerms terms) =>
        Space is null ? new PathClearer(this, bidders, terms) : new TableClearer(this, Space, bidders, terms);

    private static double PathWork(CheckedMarket market)
    {
        double bidders = market.BuyerCount,
            items = market.Items.Count,
            bids = market.Present.Sum(kind => (double)kind.Count * kind.Items.Length);
        double units = Math.Clamp(market.Supplies.Sum(supply => (double)supply), 1, Math.Max(1, bidders));

        // In a random order, the t-th bidder displaces someone with a chance of about units / t.
        double searches = units * (1 + Math.Log(Math.Max(1, bidders) / units));
        return 100 + (12 * bids) + (searches * ((items * items / 2) + (60 * bids / Math.Max(1, bidders))));
    }
}
