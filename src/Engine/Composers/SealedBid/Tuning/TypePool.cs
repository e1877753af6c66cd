using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>
/// What every bundle is worth to drawn bidders of each kind, worked out once so that tuning never calls a model. A block has one bidder in
/// each lane.
/// </summary>
internal sealed class TypePool
{
    private const int VectorsInAll = 1 << 20;
    private const int LeastBlocks = 16,
        MostBlocks = 1 << 15;

    // With point masses the bidder whose revenue is estimated would win every tie, so values are shaken by this share of their spread.
    private const double Hair = 1e-3;

    private readonly StockSpace _space;
    private readonly Vector256<float>[][] _worths;

    public TypePool(AffineLayout layout, StockSpace space, double unit, ulong seed, Workers workers)
    {
        (_space, Unit) = (space, unit);
        BuyerKind[] kinds = layout.Market.Present;
        Blocks = Math.Clamp(VectorsInAll / Math.Max(1, kinds.Sum(kind => space.Bundles(kind).Length)), LeastBlocks, MostBlocks);
        _worths = new Vector256<float>[layout.Market.Kinds.Length][];
        foreach (BuyerKind kind in kinds)
            _worths[kind.Index] = new Vector256<float>[Blocks * space.Bundles(kind).Length];
        workers.For(kinds.Length * Blocks, () => (Draws: new ValueDraws(), Random: new RandomSource(0)), (own, job) =>
        {
            own.Random.Restart(seed, 0, (ulong)job);
            Fill(kinds[job / Blocks], job % Blocks, own.Draws, own.Random);
        });
    }

    /// <summary>The amount of money that counts as 1 here, which keeps any currency within single precision.</summary>
    public double Unit { get; }

    public int Blocks { get; }

    public Span<Vector256<float>> Block(BuyerKind kind, int block)
    {
        int bundles = _space.Bundles(kind).Length;
        return _worths[kind.Index].AsSpan(block * bundles, bundles);
    }

    private void Fill(BuyerKind kind, int block, ValueDraws draws, RandomSource random)
    {
        Span<double> rows = draws.DrawGuarded(kind, null, IProfitProbe.Lanes, random);
        foreach (ref double value in rows)
            value += Hair * Math.Min(Unit, value) * random.NextDouble();
        Bundle[] bundles = _space.Bundles(kind);
        Span<float> worths = MemoryMarshal.Cast<Vector256<float>, float>(Block(kind, block));
        for (int lane = 0; lane < IProfitProbe.Lanes; lane++)
        {
            ReadOnlySpan<double> values = rows.Slice(lane * kind.Items.Length, kind.Items.Length);
            for (int at = 0; at < bundles.Length; at++)
                worths[(at * IProfitProbe.Lanes) + lane] = (float)Math.Clamp(kind.WorthOf(values, bundles[at].Units) / Unit, -1e30, 1e30);
        }
    }
}
