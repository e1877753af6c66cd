using ExAnte.Engine.Checks;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Sells through the paper's magicians. Its variants differ in whom they post-round.</summary>
internal abstract class RationingComposer : IComposer
{
    public abstract string Name { get; }

    public bool SellsLive => true;

    // A gamma may be unsafe, or a mechanism may sell past its caps.
    public bool CanRefuseWhilePlanning => true;

    public abstract string HowItSells { get; }

    /// <summary>Whether post-rounded buyers are moved ahead of the others, which needs a known order.</summary>
    public virtual bool HasOwnOrder => false;

    /// <summary>A post-rounded buyer's payment is scaled by gamma, so all items must then share one.</summary>
    protected virtual bool HasOneGamma => true;

    public abstract bool PostRounds(BuyerKind kind);

    public bool NeedsShares(BuyerKind kind) => !PostRounds(kind);

    public CheckResult[] Check(BuyerKind kind, Allotment planned) => PostRounds(kind) ? [BundleCheck.Run(kind, planned)] : [];

    public virtual string? FindDuplication(CheckedMarket market) => null;

    public Obstacle? FindObstacle(CheckedMarket market, ArrivalOrder order, bool findShares)
    {
        if (Obstacle.UnlessCountedItems(market) is { } uncounted)
            return uncounted;
        if (HasOwnOrder && Obstacle.UnlessListed(order) is { } unknownOrder)
            return unknownOrder;
        foreach (BuyerKind kind in market.Present)
        {
            if (ObstacleOf(kind, market.HasPriceRules, findShares) is { } obstacle)
                return obstacle;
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
                return Ration.PreRounded(kind, basis.Share(kind));
            return Ration.PostRounded(kind, basis.Relaxed.Allotments[kind.Index], layout.Bins);
        }

        RationingPolicy policy = new(market, layout, basis.ForEachKind(RationFor), basis.Options, HasOneGamma, basis.Workers);
        return new RationingPlan(basis, this, policy);
    }

    private Obstacle? ObstacleOf(BuyerKind kind, bool hasPriceRules, bool findShares)
    {
        if (hasPriceRules && Obstacle.UnlessKeepsPriceRules(kind) is { } unruly)
            return unruly;
        if (!PostRounds(kind))
            return Obstacle.UnlessShared(kind, findShares);
        if (kind.Buyer is not IPostRoundable)
            return Obstacle.Of(kind, "has a model that does not promise exact sale probabilities and bundles that can be split");
        return hasPriceRules ? Obstacle.UnlessPricesAreFree(kind) : null;
    }
}
