using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>The buyers who respond to prices directly, in pools, and the least ceiling that their responses have certified.</summary>
internal sealed class PooledBuyers
{
    // With no more items than this, counted over all distinct buyers, a round costs next to nothing.
    private const int SmallMarket = 30_000;

    private readonly Stock _stock;
    private readonly Workers _workers;

    public PooledBuyers(Stock stock, Workers workers)
    {
        (_stock, _workers) = (stock, workers);
        BuyerKind[] kinds = Array.FindAll(stock.Market.Present, kind => kind.Buyer is IDirectBuyer);
        KindCount = kinds.Length;
        ItemCount = kinds.Sum(kind => (long)kind.Items.Length);
        Shortfall = kinds.Select(kind => new GuardedBuyer(kind).Shortfall).DefaultIfEmpty().Max();
        Costs = new(stock.Market, Shortfall);
        Pools = Pool.Split(kinds, Costs);
    }

    public int KindCount { get; }

    /// <summary>Counted over all distinct buyers.</summary>
    public long ItemCount { get; }

    public bool AreFew => ItemCount <= SmallMarket;

    public double Shortfall { get; }

    public SaleCosts Costs { get; }

    public Pool[] Pools { get; }

    public (double[] Prices, double ProgramSurplus, double Ceiling) Best { get; private set; } = ([], 0, double.PositiveInfinity);

    public MasterColumn[] Respond(double[] prices, int stride = 1) => Respond(new Proposal(Costs, prices), stride);

    public MasterColumn[] Respond(Proposal proposal, int stride = 1)
    {
        var columns = new MasterColumn[Pools.Length];
        (KindCount > Pools.Length ? _workers : Workers.Single).For(
            Pools.Length,
            () => new Pool.Buffers(_stock.Market),
            (scratch, pool) => columns[pool] = Pools[pool].Respond(proposal, scratch, stride)
        );
        return columns;
    }

    /// <summary>Keeps these prices if everyone's best responses to them prove a lower ceiling than the best so far.</summary>
    public void Certify(double[] prices, MasterColumn[] responses, double programSurplus)
    {
        double ceiling =
            programSurplus
            + responses.Sum(column => column.SurplusAt(prices))
            + prices.Select((price, item) => price * _stock[item]).Sum();
        if (ceiling < Best.Ceiling)
            Best = (prices, programSurplus, ceiling);
    }
}
