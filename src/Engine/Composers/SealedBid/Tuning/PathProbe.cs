using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>Clears whole sales to bidders who take one unit each.</summary>
internal sealed class PathProbe : IProfitProbe
{
    private readonly PathClearer _clearer;
    private readonly double[][] _sales;
    private readonly ValueDraws _draws = new();
    private readonly RandomSource _coins = new(0);
    private ulong _coinSeed;

    public PathProbe(AffineLayout layout)
    {
        _clearer = new(layout, Clearer.Everyone(layout.Market), new AffineTerms(layout));
        _sales = [.. Enumerable.Range(0, IProfitProbe.Lanes).Select(_ => new double[_clearer.Bids.Length])];
    }

    public static double WorkOf(AffineLayout layout) => IProfitProbe.Lanes * layout.SaleWork;

    public void Draw(RandomSource random, int turn)
    {
        int start = 0;
        foreach (BuyerKind kind in _clearer.Market.Present)
        {
            int width = kind.Count * kind.Items.Length;
            ReadOnlySpan<double> rows = _draws.DrawGuarded(kind, null, kind.Count * _sales.Length, random);
            for (int lane = 0; lane < _sales.Length; lane++)
                rows.Slice(lane * width, width).CopyTo(_sales[lane].AsSpan(start));
            start += width;
        }

        _coinSeed = random.NextBits();
    }

    public void Measure(AffineTerms[] terms, Span<double> profits)
    {
        for (int lane = 0; lane < _sales.Length; lane++)
        {
            _clearer.Adopt(terms[lane]);
            _sales[lane].CopyTo(_clearer.Bids, 0);
            _coins.Restart(_coinSeed, (ulong)lane, 0);
            _clearer.Clear(_coins);
            profits[lane] = _clearer.Outcome;
        }
    }
}
