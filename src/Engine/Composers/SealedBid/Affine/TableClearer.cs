using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>
/// Clears an affine rule for any bidders, by tabulating the best total from every stock. A place is one in the priority order.
/// </summary>
internal sealed class TableClearer : Clearer
{
    private readonly StockSpace _space;
    private readonly int[] _left;

    // By bidder, and then by her bundles.
    private readonly double[] _weights;
    private readonly double[][] _reserves;
    private readonly double[][] _worths;

    // By place, and then by stock: the best total of the bidders before her using exactly that stock, and of those after her with keep.
    private readonly double[][] _before;
    private readonly double[][] _after;
    private int _placesTabulated;

    public TableClearer(AffineLayout layout, StockSpace space, BuyerKind[] bidders, AffineTerms terms)
        : base(layout.Market, bidders)
    {
        _space = space;
        _left = new int[space.Stock.Length];
        _weights = Array.ConvertAll(bidders, kind => terms.Weights[layout.GroupOf[kind.Index]]);
        _reserves = Array.ConvertAll(bidders, kind => Array.ConvertAll(space.Bundles(kind), bundle => terms.ReserveOf(kind, bundle)));
        _worths = Array.ConvertAll(_reserves, reserves => new double[reserves.Length]);
        _before = Array.ConvertAll(bidders, _ => new double[space.States]);
        _after = Array.ConvertAll(bidders, _ => new double[space.States]);
        if (bidders.Length == 0)
            return;
        _before[0].AsSpan(1).Fill(double.NegativeInfinity);
        _after[^1] = Array.ConvertAll(space.UnitsIn, units => terms.Keep.ElementAtOrDefault(units));
    }

    public override IReadOnlyList<LotPrice> PricesFaced(int bidder)
    {
        int place = Priority.IndexOf(bidder);
        double without = BestWithout(place);
        return [.. _space.Bundles(Bidders[bidder]).Select((bundle, at) => new LotPrice(bundle.Lot, Price(place, at, without)))];
    }

    protected override void Settle()
    {
        for (int bidder = 0; bidder < Bidders.Length; bidder++)
        {
            Bundle[] bundles = _space.Bundles(Bidders[bidder]);
            ReadOnlySpan<double> bid = Bid(bidder);
            for (int at = 0; at < bundles.Length; at++)
                _worths[bidder][at] = Bidders[bidder].WorthOf(bid, bundles[at].Units);
        }

        for (int place = Bidders.Length - 1; place > 0; place--)
            AddBidder(Priority[place], _after[place], _after[place - 1], isFirst: false);
        _placesTabulated = 1;

        // One walk picks one allocation within the stock. Letting each bidder pick from her prices would oversell at ties.
        _space.Stock.CopyTo(_left, 0);
        int state = _space.Full;
        for (int place = 0; place < Bidders.Length; place++)
        {
            int bidder = Priority[place],
                chosen = Choose(bidder, _after[place], state);
            if (chosen < 0)
                continue;
            Bundle bundle = _space.Bundles(Bidders[bidder])[chosen];
            state -= bundle.Offset;
            foreach (var (item, units) in bundle.Lot.Parts)
                _left[Bidders[bidder].Items[item]] -= units;
            Sell(bidder, bundle.Lot, Price(place, chosen, BestWithout(place)), _worths[bidder][chosen]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Raise(ReadOnlySpan<int> rests, double score, ReadOnlySpan<double> from, Span<double> to)
    {
        foreach (int rest in rests)
            to[rest] = double.MaxNative(to[rest], score + from[rest]);
    }

    /// <summary>Negative for a bundle that is never given: more stock never lowers the total, so the empty bundle does as well.</summary>
    private double Score(int bidder, int bundle) =>
        _worths[bidder][bundle] > 0 ? _weights[bidder] * (_worths[bidder][bundle] - _reserves[bidder][bundle]) : -1;

    private void AddBidder(int bidder, double[] from, double[] to, bool isFirst)
    {
        from.CopyTo(to, 0);
        Bundle[] bundles = _space.Bundles(Bidders[bidder]);
        for (int at = 0; at < bundles.Length; at++)
        {
            double score = Score(bidder, at);
            if (score >= 0)
                Raise(isFirst ? [0] : bundles[at].Rests, score, from, to.AsSpan(bundles[at].Offset));
        }
    }

    /// <summary>
    /// Her bundle in a best allocation of the stock, or -1. Of equal totals, she gets the smallest with the highest reserve.
    /// </summary>
    private int Choose(int bidder, double[] after, int state)
    {
        BuyerKind kind = Bidders[bidder];
        Bundle[] bundles = _space.Bundles(kind);
        (int At, double Total, double Reserve) best = (-1, after[state], -1);
        for (int at = 0; at < bundles.Length; at++)
        {
            double score = Score(bidder, at);
            if (score < 0 || bundles[at].Offset > state)
                continue;
            double total = score + after[state - bundles[at].Offset];
            bool isBetter = total > best.Total || (total == best.Total && _reserves[bidder][at] > best.Reserve);
            if (isBetter && IsLeft(kind, bundles[at].Lot))
                best = (at, total, _reserves[bidder][at]);
        }

        return best.At;
    }

    private bool IsLeft(BuyerKind kind, Lot lot)
    {
        foreach (var (item, units) in lot.Parts)
        {
            if (_left[kind.Items[item]] < units)
                return false;
        }

        return true;
    }

    /// <summary>The best total of the others from the whole stock.</summary>
    private double BestWithout(int place)
    {
        for (; _placesTabulated <= place; _placesTabulated++)
        {
            int previous = _placesTabulated - 1;
            AddBidder(Priority[previous], _before[previous], _before[previous + 1], isFirst: previous == 0);
        }

        double[] before = _before[place],
            after = _after[place];
        double best = double.NegativeInfinity;
        for (int used = 0; used < before.Length; used++)
            best = double.MaxNative(best, before[used] + after[^(used + 1)]);
        return best;
    }

    private double Price(int place, int at, double bestWithout)
    {
        int bidder = Priority[place];
        Bundle bundle = _space.Bundles(Bidders[bidder])[at];
        double[] before = _before[place],
            after = _after[place];
        int rest = _space.Full - bundle.Offset;
        double bestBeside = double.NegativeInfinity;
        foreach (int used in bundle.Rests)
            bestBeside = double.MaxNative(bestBeside, before[used] + after[rest - used]);
        return _reserves[bidder][at] + ((bestWithout - bestBeside) / _weights[bidder]);
    }
}
