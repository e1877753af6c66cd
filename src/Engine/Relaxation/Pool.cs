using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>Neighbouring buyers whose best responses the master program takes together, which keeps it small.</summary>
internal sealed class Pool(int index, ArraySegment<Member> members)
{
    private const int FewestPools = 64;
    private const int PoolsPerItem = 3;

    public int Index => index;

    public ArraySegment<Member> Members => members;

    /// <summary>The items that any of them lists.</summary>
    public int[] Items { get; } = [.. members.Select(member => member.Items).Distinct().SelectMany(items => items).Distinct()];

    /// <summary>The pools depend on the market alone, so sums come out the same on any number of threads.</summary>
    public static Pool[] Split(Member[] members, int itemCount)
    {
        int count = Math.Min(members.Length, Math.Max(FewestPools, PoolsPerItem * itemCount));
        int Start(int pool) => (int)((long)pool * members.Length / count);
        return [.. Enumerable.Range(0, count).Select(pool => new Pool(pool, new(members, Start(pool), Start(pool + 1) - Start(pool))))];
    }

    public Column Respond(Proposal proposal, Scratch scratch)
    {
        double value = 0;
        foreach (Member member in members)
        {
            Span<double> caps = scratch.CapsUnder(proposal, member, out double benchmark);
            value += member.Count * benchmark;
            for (int local = 0; local < caps.Length; local++)
                scratch.Usage[member.Items[local]] += member.Count * caps[local];
        }

        double[] usage = Array.ConvertAll(Items, item => scratch.Usage[item]);
        foreach (int item in Items)
            scratch.Usage[item] = 0;
        return new Column(this, proposal, value, usage);
    }

    /// <summary>One thread's working space.</summary>
    public sealed class Scratch(Roster roster)
    {
        private readonly double[] _prices = new double[roster.MostItems],
            _caps = new double[roster.MostItems],
            _other = new double[roster.MostItems];

        public double[] Usage { get; } = new double[roster.Supplies.Length];

        public Span<double> CapsUnder(Proposal proposal, Member member, out double benchmark)
        {
            GuardedBuyer buyer = new(member);
            Span<double> caps = _caps.AsSpan(0, member.Items.Length);
            benchmark = buyer.BestResponse(HerPrices(proposal.Prices, member), caps);
            if (proposal.Blend is not var (otherPrices, shares))
                return caps;
            Span<double> other = _other.AsSpan(0, caps.Length);
            buyer.BestResponse(HerPrices(otherPrices, member), other);
            if (other.SequenceEqual(caps))
                return caps;
            for (int local = 0; local < caps.Length; local++)
                caps[local] += shares[member.Items[local]] * (other[local] - caps[local]);
            benchmark = buyer.Benchmark(caps);
            return caps;
        }

        private Span<double> HerPrices(double[] prices, Member member)
        {
            int[] items = member.Items;
            for (int local = 0; local < items.Length; local++)
                _prices[local] = prices[items[local]];
            return _prices.AsSpan(0, items.Length);
        }
    }
}
