using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>
/// Draws the rivals of one bidder in each lane, works out the prices that they leave her, and averages what many of her own types pay at
/// those prices. That is far less noisy than one whole sale, for about the same work.
/// </summary>
internal sealed class TableProbe : IProfitProbe
{
    private const int Lanes = IProfitProbe.Lanes;

    private readonly AffineLayout _layout;
    private readonly StockSpace _space;
    private readonly TypePool _pool;
    private readonly BuyerKind[] _bidders;
    private readonly int[][] _members;
    private readonly int[] _rivalBlocks;
    private readonly int[] _ownBlocks;
    private int _own;

    // The lanes' terms, in the pool's unit.
    private readonly Vector256<float>[] _weights;
    private readonly Vector256<float>[] _itemReserves;
    private readonly Vector256<float>[][] _bundleTerms;
    private readonly Vector256<float>[] _keep;

    // By the bundles of one kind.
    private readonly Vector256<float>[] _reserves;
    private readonly Vector256<float>[] _prices;
    private readonly Vector256<float>[] _margins;
    private BuyerKind? _reserved;

    // By stock.
    private Vector256<float>[] _totals;
    private Vector256<float>[] _spare;

    public TableProbe(AffineLayout layout, StockSpace space, TypePool pool)
    {
        (_layout, _space, _pool) = (layout, space, pool);
        _bidders = Clearer.Everyone(layout.Market);
        IEnumerable<int> everyone = Enumerable.Range(0, _bidders.Length);
        _members = [.. everyone.GroupBy(at => layout.GroupOf[_bidders[at].Index]).Select(group => group.ToArray())];
        _rivalBlocks = new int[_bidders.Length];
        int bundles = MostBundles(layout, space);
        _ownBlocks = new int[OwnBlocks(bundles)];
        (_weights, _itemReserves, _keep) = (Vectors(layout.Groups.Length), Vectors(layout.SlotCount), Vectors(space.Units + 1));
        _bundleTerms = Array.ConvertAll(layout.Groups, group => Vectors(group.LargestBundle + 1));
        (_reserves, _prices, _margins) = (Vectors(bundles), Vectors(bundles), Vectors(bundles));
        (_totals, _spare) = (Vectors(space.States), Vectors(space.States));
    }

    public static double WorkOf(AffineLayout layout, StockSpace space)
    {
        int bundles = MostBundles(layout, space);
        double rivalShare = 1 - (1.0 / layout.Market.BuyerCount);
        double rivals = rivalShare * ((0.8 * space.Cells) + (10.0 * bundles * layout.Market.BuyerCount));
        return 1_000 + rivals + (OwnBlocks(bundles) * (30 + (4.0 * bundles)));
    }

    public void Draw(RandomSource random, int turn)
    {
        int[] members = _members[turn % _members.Length];
        _own = members[random.NextIndex(members.Length)];
        foreach (ref int block in _rivalBlocks.AsSpan())
            block = random.NextIndex(_pool.Blocks);
        foreach (ref int block in _ownBlocks.AsSpan())
            block = random.NextIndex(_pool.Blocks);
    }

    public void Measure(AffineTerms[] terms, Span<double> profits)
    {
        Load(terms);
        for (int state = 0; state < _totals.Length; state++)
            _totals[state] = _keep[_space.UnitsIn[state]];
        for (int rival = 0; rival < _bidders.Length; rival++)
        {
            if (rival != _own)
                AddRival(_bidders[rival], _rivalBlocks[rival]);
        }

        BuyerKind kind = _bidders[_own];
        int bundles = WritePrices(kind);
        Vector256<float> sum = Vector256<float>.Zero;
        foreach (int block in _ownBlocks)
            sum += LaneKernels.SumOfMargins(_pool.Block(kind, block), _prices.AsSpan(0, bundles), _margins);
        for (int lane = 0; lane < Lanes; lane++)
            profits[lane] = (double)sum[lane] * _members[_layout.GroupOf[kind.Index]].Length;
    }

    private static Vector256<float>[] Vectors(int count) => new Vector256<float>[count];

    private static int MostBundles(AffineLayout layout, StockSpace space) => layout.Market.Present.Max(kind => space.Bundles(kind).Length);

    private static int OwnBlocks(int bundles) => bundles > 256 ? 16 : 32;

    private static void WriteLane(double[] numbers, double factor, int lane, Vector256<float>[] vectors)
    {
        Span<float> lanes = MemoryMarshal.Cast<Vector256<float>, float>(vectors.AsSpan());
        for (int at = 0; at < numbers.Length; at++)
            lanes[(at * Lanes) + lane] = (float)(numbers[at] * factor);
    }

    private void Load(AffineTerms[] terms)
    {
        _reserved = null;
        double perUnit = 1 / _pool.Unit;
        for (int lane = 0; lane < Lanes; lane++)
        {
            WriteLane(terms[lane].Weights, 1, lane, _weights);
            WriteLane(terms[lane].Reserves, perUnit, lane, _itemReserves);
            WriteLane(terms[lane].Keep, perUnit, lane, _keep);
            for (int group = 0; group < _bundleTerms.Length; group++)
                WriteLane(terms[lane].BundleTerms[group], perUnit, lane, _bundleTerms[group]);
        }
    }

    private Vector256<float> CostOf(Bundle bundle) => Vector256.Create((float)(bundle.Cost / _pool.Unit));

    /// <summary><see cref="AffineTerms.ReserveOf"/> in every lane, for all her bundles.</summary>
    private void WriteReserves(BuyerKind kind)
    {
        if (_reserved == kind)
            return;
        _reserved = kind;
        Bundle[] bundles = _space.Bundles(kind);
        int[] slots = _layout.Slots[kind.Index];
        Vector256<float>[] bundleTerms = _bundleTerms[_layout.GroupOf[kind.Index]];
        for (int at = 0; at < bundles.Length; at++)
        {
            Vector256<float> reserve = bundleTerms[bundles[at].Lot.Size];
            foreach (var (item, units) in bundles[at].Lot.Parts)
                reserve += _itemReserves[slots[item]] * units;
            _reserves[at] = Vector256.MaxNative(CostOf(bundles[at]), reserve);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRival(BuyerKind kind, int block)
    {
        WriteReserves(kind);
        Bundle[] bundles = _space.Bundles(kind);
        ReadOnlySpan<Vector256<float>> worths = _pool.Block(kind, block);
        Vector256<float> weight = _weights[_layout.GroupOf[kind.Index]];
        _totals.AsSpan().CopyTo(_spare);
        for (int at = 0; at < bundles.Length; at++)
        {
            Vector256<float> score = weight * (worths[at] - _reserves[at]);
            if (Vector256.GreaterThanAny(score, Vector256<float>.Zero))
                LaneKernels.Raise(bundles[at].Rests, score, _totals, _spare.AsSpan(bundles[at].Offset));
        }

        (_totals, _spare) = (_spare, _totals);
    }

    private int WritePrices(BuyerKind kind)
    {
        WriteReserves(kind);
        Bundle[] bundles = _space.Bundles(kind);
        Vector256<float> perWeight = Vector256<float>.One / _weights[_layout.GroupOf[kind.Index]];
        for (int at = 0; at < bundles.Length; at++)
        {
            _prices[at] = _reserves[at] + ((_totals[_space.Full] - _totals[_space.Full - bundles[at].Offset]) * perWeight);
            _margins[at] = _prices[at] - CostOf(bundles[at]);
        }

        return bundles.Length;
    }
}
