using ExAnte.Engine.Checks;
using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers.SealedBid;

/// <summary>Collects every bid, and settles them by an auction in which the truth is a dominant strategy.</summary>
internal sealed class SealedBidComposer : IComposer
{
    // Both in the measure of IAuctionRule.SaleWork.
    private const double QuickWork = 6e9;
    private const double MostSaleWork = 1e8;

    private const int ComparedSales = 10_000;

    public string Name => "sealed-bid";

    public bool SellsLive => false;

    public Obstacle? FindObstacle(CheckedMarket market, ArrivalOrder order, bool findShares)
    {
        if (market.Season is not null)
            return new("the buyers of a season come over time, so their bids cannot be collected first");
        if (Obstacle.UnlessCountedItems(market) is { } products)
            return products;
        if (market.Items.FirstOrDefault(item => !item.PriceRule.IsFree) is { } ruled)
            return new($"an auction's prices follow from the bids, so they cannot keep the price rules of '{ruled.Name}'");
        foreach (BuyerKind kind in market.Present)
        {
            if (double.IsFinite(kind.Budget))
                return Obstacle.Of(kind, "has a budget, which an auction's price could pass");
            if (kind.Buyer is not ISealedBidder)
                return Obstacle.Of(kind, $"has a model that does not promise what an auction needs ({nameof(ISealedBidder)})");
        }

        RuleChoice rules = new(market);
        if (!rules.HasRule)
            return new($"the market is past the auction's limits: {AffineLayout.DescribeLimit(market)}");
        return rules.SaleWork > MostSaleWork ? new("the market is past the auction's limits: it has too many bids to simulate") : null;
    }

    public bool NeedsShares(BuyerKind kind) => false;

    public CheckResult[] Check(BuyerKind kind, Allotment planned) => [PromiseCheck.Run(kind)];

    public string? FindDuplication(CheckedMarket market)
    {
        RuleChoice rules = new(market);
        return rules.PlanningWork + (ComparedSales * rules.SaleWork) > QuickWork
            ? $"it would take more than a few seconds here; run simulate --composer {Name} to see what collecting bids earns"
            : null;
    }

    public Plan Plan(PlanBasis basis)
    {
        RuleChoice rules = new(basis.Market);
        if (basis.Options.SavedRule is { } saved)
            return new SealedBidPlan(basis, rules, rules.Load(saved));
        IAuctionRule rule = rules.Find(item => basis.Relaxed.ShadowPrices[item.Index] ?? 0, basis.Workers);
        return new SealedBidPlan(basis, rules, rule, StatisticalGuarantee.Of(basis.Market, rule, basis.Workers));
    }
}
