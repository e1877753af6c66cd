using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>Neighbouring buyers whose best responses the master program takes together, which keeps it small.</summary>
internal sealed class Pool
{
    private const int FewestPools = 64;
    private const int PoolsPerItem = 3;

    private readonly SaleCosts _costs;
    private readonly Item[] _listed;
    private readonly double _buyers;

    private Pool(int index, ArraySegment<BuyerKind> kinds, SaleCosts costs)
    {
        (Index, Kinds, _costs) = (index, kinds, costs);
        _buyers = kinds.Sum(kind => kind.Expected);
        IEnumerable<int> listed = kinds.Select(kind => kind.Items).Distinct().SelectMany(items => items).Distinct();
        _listed = [.. listed.Select(item => costs.Market.ItemsAndProducts[item])];
        Items = [.. _listed.SelectMany(item => item.Uses).Select(use => use.Item).Distinct()];
    }

    public int Index { get; }

    public ArraySegment<BuyerKind> Kinds { get; }

    /// <summary>The items in stock that any of them can use.</summary>
    public int[] Items { get; }

    /// <summary>The pools depend on the market alone, so sums come out the same on any number of threads.</summary>
    public static Pool[] Split(BuyerKind[] kinds, SaleCosts costs)
    {
        int count = Math.Min(kinds.Length, Math.Max(FewestPools, PoolsPerItem * costs.Market.Supplies.Length));
        int Start(int pool) => (int)((long)pool * kinds.Length / count);
        Pool Numbered(int pool) => new(pool, new(kinds, Start(pool), Start(pool + 1) - Start(pool)), costs);
        return [.. Enumerable.Range(0, count).Select(Numbered)];
    }

    /// <summary>With a stride above 1 only every so many kinds respond, which estimates the column.</summary>
    public MasterColumn Respond(Proposal proposal, Buffers scratch, int stride)
    {
        double value = 0,
            responded = 0;
        for (int at = 0; at < Kinds.Count; at += stride)
        {
            BuyerKind kind = Kinds[at];
            double buyers = kind.Expected;
            responded += buyers;
            Span<double> caps = scratch.CapsUnder(proposal, kind, out double benchmark);
            value += buyers * benchmark;
            for (int local = 0; local < caps.Length; local++)
                scratch.Sales[kind.Items[local]] += buyers * caps[local];
        }

        foreach (Item item in _listed)
        {
            value -= _costs.Forgone[item.Index] * scratch.Sales[item.Index];
            foreach (ItemUse use in item.Uses)
                scratch.Usage[use.Item] += use.Units * scratch.Sales[item.Index];
            scratch.Sales[item.Index] = 0;
        }

        double scale = stride == 1 ? 1 : _buyers / responded;
        double[] usage = Array.ConvertAll(Items, item => scale * scratch.Usage[item]);
        foreach (int item in Items)
            scratch.Usage[item] = 0;
        return new MasterColumn(this, proposal, scale * value, usage);
    }

    /// <summary>One thread's working space.</summary>
    public sealed class Buffers(CheckedMarket market)
    {
        private readonly double[] _charges = new double[market.MostItems],
            _caps = new double[market.MostItems],
            _other = new double[market.MostItems];

        /// <summary>For each item and product.</summary>
        public double[] Sales { get; } = new double[market.ItemsAndProducts.Length];

        /// <summary>For each item.</summary>
        public double[] Usage { get; } = new double[market.Supplies.Length];

        public Span<double> CapsUnder(Proposal proposal, BuyerKind kind, out double benchmark)
        {
            GuardedBuyer buyer = new(kind);
            Span<double> caps = _caps.AsSpan(0, kind.Items.Length);
            benchmark = buyer.BestResponse(HerCharges(proposal.Charges, kind), caps);
            if (proposal.Blend is not var (otherCharges, shares))
                return caps;
            Span<double> other = _other.AsSpan(0, caps.Length);
            buyer.BestResponse(HerCharges(otherCharges, kind), other);
            if (other.SequenceEqual(caps))
                return caps;
            for (int local = 0; local < caps.Length; local++)
                caps[local] += shares[kind.Items[local]] * (other[local] - caps[local]);
            benchmark = buyer.Benchmark(caps);
            return caps;
        }

        private Span<double> HerCharges(double[] charges, BuyerKind kind)
        {
            int[] items = kind.Items;
            for (int local = 0; local < items.Length; local++)
                _charges[local] = charges[items[local]];
            return _charges.AsSpan(0, items.Length);
        }
    }
}
