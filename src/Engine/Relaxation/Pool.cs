using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>Neighbouring buyers whose best responses the master program takes together, which keeps it small.</summary>
internal sealed class Pool(int index, ArraySegment<BuyerKind> kinds)
{
    private const int FewestPools = 64;
    private const int PoolsPerItem = 3;

    public int Index => index;

    public ArraySegment<BuyerKind> Kinds => kinds;

    /// <summary>The items that any of them lists.</summary>
    public int[] Items { get; } = [.. kinds.Select(kind => kind.Items).Distinct().SelectMany(items => items).Distinct()];

    /// <summary>The pools depend on the market alone, so sums come out the same on any number of threads.</summary>
    public static Pool[] Split(BuyerKind[] kinds, int itemCount)
    {
        int count = Math.Min(kinds.Length, Math.Max(FewestPools, PoolsPerItem * itemCount));
        int Start(int pool) => (int)((long)pool * kinds.Length / count);
        return [.. Enumerable.Range(0, count).Select(pool => new Pool(pool, new(kinds, Start(pool), Start(pool + 1) - Start(pool))))];
    }

    public MasterColumn Respond(Proposal proposal, Buffers scratch)
    {
        double value = 0;
        foreach (BuyerKind kind in kinds)
        {
            Span<double> caps = scratch.CapsUnder(proposal, kind, out double benchmark);
            value += kind.Count * benchmark;
            for (int local = 0; local < caps.Length; local++)
                scratch.Usage[kind.Items[local]] += kind.Count * caps[local];
        }

        double[] usage = Array.ConvertAll(Items, item => scratch.Usage[item]);
        foreach (int item in Items)
            scratch.Usage[item] = 0;
        return new MasterColumn(this, proposal, value, usage);
    }

    /// <summary>One thread's working space.</summary>
    public sealed class Buffers(CheckedMarket market)
    {
        private readonly double[] _prices = new double[market.MostItems],
            _caps = new double[market.MostItems],
            _other = new double[market.MostItems];

        public double[] Usage { get; } = new double[market.Supplies.Length];

        public Span<double> CapsUnder(Proposal proposal, BuyerKind kind, out double benchmark)
        {
            GuardedBuyer buyer = new(kind);
            Span<double> caps = _caps.AsSpan(0, kind.Items.Length);
            benchmark = buyer.BestResponse(HerPrices(proposal.Prices, kind), caps);
            if (proposal.Blend is not var (otherPrices, shares))
                return caps;
            Span<double> other = _other.AsSpan(0, caps.Length);
            buyer.BestResponse(HerPrices(otherPrices, kind), other);
            if (other.SequenceEqual(caps))
                return caps;
            for (int local = 0; local < caps.Length; local++)
                caps[local] += shares[kind.Items[local]] * (other[local] - caps[local]);
            benchmark = buyer.Benchmark(caps);
            return caps;
        }

        private Span<double> HerPrices(double[] prices, BuyerKind kind)
        {
            int[] items = kind.Items;
            for (int local = 0; local < items.Length; local++)
                _prices[local] = prices[items[local]];
            return _prices.AsSpan(0, items.Length);
        }
    }
}
