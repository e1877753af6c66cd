using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>
/// A sample of what one group's items are worth alone, and its best bundle. Tuning takes its units and starting points from it.
/// </summary>
internal sealed class ValueSurvey
{
    private const int MostDraws = 4_096,
        LeastDraws = 64,
        DrawsInAll = 1 << 21;

    // A sample's few highest values say little about a price that rests on them alone.
    private const int LeastBuyers = 4;

    // Tuning stops short of a common value by up to this share of the spread, since it looks to both sides.
    private const double NearShare = 0.05;

    private readonly List<double>[] _singles;
    private readonly List<double> _best = [];

    public ValueSurvey(AffineLayout layout, BidderGroup group, RandomSource random)
    {
        _singles = [.. group.Items.Select(_ => new List<double>())];
        double bidders = group.Kinds.Sum(kind => (double)kind.Count);
        int draws = Math.Clamp(DrawsInAll / layout.SlotCount, LeastDraws, MostDraws);
        ValueDraws source = new();
        foreach (BuyerKind kind in group.Kinds)
        {
            ReadOnlySpan<double> rows = source.DrawGuarded(kind, null, (int)Math.Ceiling(draws * (kind.Count / bidders)), random);
            for (int start = 0; start < rows.Length; start += kind.Items.Length)
                Add(layout, group, kind, rows.Slice(start, kind.Items.Length));
        }

        foreach (List<double> sample in _singles.Append(_best))
            sample.Sort();
        Unit = Math.Max(_singles.Average(Spread), Spread(_best) / Math.Sqrt(group.LargestBundle));
        Unit = Unit > 0 ? Unit : 1;
    }

    /// <summary>The amount of money in which the group's terms are tuned.</summary>
    public double Unit { get; }

    public double UnitOf(int item)
    {
        double spread = Spread(_singles[item]);
        return spread > 0 ? spread : Unit;
    }

    /// <summary>The price that earns most from one bidder offered this item alone.</summary>
    public double MonopolyPrice(int item, double cost) => BestPrice(_singles[item], cost, 1);

    /// <summary>The same, where there are units for only this share of the bidders.</summary>
    public double RationedPrice(int item, double cost, double share) => BestPrice(_singles[item], cost, share);

    /// <summary>The price, or else the first value a little above it that many bidders share.</summary>
    public double RaisedToCommonValue(int item, double price)
    {
        double highest = price + (NearShare * UnitOf(item));
        int many = Math.Max(LeastBuyers, _singles[item].Count / 200);
        IEnumerable<double> near = _singles[item].Where(value => value >= price && value <= highest);
        return near.CountBy(value => value).Where(value => value.Value >= many).Select(value => value.Key).FirstOrDefault(price);
    }

    /// <summary>The price that earns most from one bidder offered any bundle that she likes.</summary>
    public double PriceOfAll(double cost) => BestPrice(_best, cost, 1);

    private static double BestPrice(List<double> sorted, double cost, double share)
    {
        (double Price, double Profit) best = (cost, 0);
        for (int at = 0; at <= Math.Max(0, sorted.Count - LeastBuyers) && at < sorted.Count; at++)
        {
            double profit = (sorted[at] - cost) * Math.Min(sorted.Count - at, share * sorted.Count);
            if (profit > best.Profit)
                best = (sorted[at], profit);
        }

        return best.Price;
    }

    /// <summary>
    /// The width of a uniform prior with the same deviation. The top hundredth is cut off, as a long tail may have no variance.
    /// </summary>
    private static double Spread(List<double> sorted)
    {
        if (sorted.Count == 0)
            return 0;
        double top = sorted[sorted.Count * 99 / 100];
        top = top > sorted[0] ? top : sorted[^1];
        double mean = sorted.Average(value => Math.Min(value, top));
        double deviation = Math.Sqrt(sorted.Average(value => Math.Pow(Math.Min(value, top) - mean, 2)));
        return Math.Max(Math.Sqrt(12) * deviation, mean / 20);
    }

    private void Add(AffineLayout layout, BidderGroup group, BuyerKind kind, ReadOnlySpan<double> values)
    {
        int[] slots = layout.Slots[kind.Index];
        double best = 0;
        if (layout.Space is null)
        {
            for (int item = 0; item < values.Length; item++)
                _singles[slots[item] - group.FirstSlot].Add(values[item]);
            return;
        }

        foreach (Bundle bundle in layout.Space.Bundles(kind))
        {
            double worth = kind.WorthOf(values, bundle.Units);
            best = Math.Max(best, worth);
            if (bundle.Lot.Size == 1)
                _singles[slots[bundle.Lot.Parts[0].Item] - group.FirstSlot].Add(worth);
        }

        _best.Add(best);
    }
}
