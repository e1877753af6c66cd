using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Moves each buyer's offer with the stock and the buyers still to come.</summary>
internal sealed class DynamicComposer : IComposer
{
    public string Name => "dynamic";

    public bool SellsLive => true;

    public Obstacle? FindObstacle(CheckedMarket market, ArrivalOrder order, bool findShares)
    {
        if (Obstacle.UnlessListed(order) is { } unknownOrder)
            return unknownOrder;
        foreach (BuyerKind kind in market.Present)
        {
            if (Obstacle.UnlessShared(kind, findShares) is { } unshared)
                return unshared;
        }

        long cells = StockCosts.Cells(market);
        if (cells > StockCosts.MostCells)
            return new($"its stock tables would take {cells >> 17:N0} MB, past the limit of {StockCosts.MostCells >> 17} MB");
        return null;
    }

    public bool NeedsShares(BuyerKind kind) => true;

    public Plan Plan(PlanBasis basis) => new DynamicPlan(basis, new DynamicPolicy(basis.Market, basis.ForEachKind(basis.Share), basis.Workers));
}
