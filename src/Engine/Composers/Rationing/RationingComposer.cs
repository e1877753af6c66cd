using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Sells through the paper's magicians. Its variants differ in whom they post-round.</summary>
internal abstract class RationingComposer : IComposer
{
    public abstract string Name { get; }

    public bool SellsLive => true;

    public abstract string HowItSells { get; }

    /// <summary>Whether post-rounded buyers are moved ahead of the others, which needs a known order.</summary>
    public virtual bool HasOwnOrder => false;

    /// <summary>A post-rounded buyer's payment is scaled by gamma, so all items must then share one.</summary>
    protected virtual bool HasOneGamma => true;

    public abstract bool PostRounds(BuyerKind kind);

    public bool NeedsShares(BuyerKind kind) => !PostRounds(kind);

    public virtual string? FindDuplication(CheckedMarket market) => null;

    public Obstacle? FindObstacle(CheckedMarket market, ArrivalOrder order, bool findShares)
    {
        if (Obstacle.UnlessCountedItems(market) is { } uncounted)
            return uncounted;
        if (HasOwnOrder && Obstacle.UnlessListed(order) is { } unknownOrder)
            return unknownOrder;
        foreach (BuyerKind kind in market.Present)
        {
            if (PostRounds(kind) && kind.Buyer is not IPostRoundable)
                return Obstacle.Of(kind, "has no exact sale probabilities with matroid values");
            if (!PostRounds(kind) && Obstacle.UnlessShared(kind, findShares) is { } unshared)
                return unshared;
        }

        return null;
    }

    public Plan Plan(PlanBasis basis)
    {
        CheckedMarket market = basis.Market;
        StockLayout layout = new([.. market.Items.Select(item => Bins.Of(market, item.Index))]);
        Ration RationFor(BuyerKind kind)
        {
            if (!PostRounds(kind))
                return Ration.PreRounded(basis.Share(kind));
            var (caps, _, mechanism) = basis.Relaxed.Allotments[kind.Index];
            return Ration.PostRounded(kind, mechanism ?? new GuardedBuyer(kind).Mechanism(caps), caps, layout.Bins);
        }

        RationingPolicy policy = new(market, layout, basis.ForEachKind(RationFor), basis.Options, HasOneGamma, basis.Workers);
        return new RationingPlan(basis, this, policy);
    }
}
