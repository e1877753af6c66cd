using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Moves each buyer's offer with the stock and the buyers still to come, and withholds nothing at random.</summary>
internal sealed class DynamicPolicy : ISalePolicy
{
    /// <summary>Takes a shared buyer for each of the market's kinds that has buyers, at the kind's index.</summary>
    public DynamicPolicy(CheckedMarket market, SharedBuyer[] buyers, Workers workers)
    {
        (Market, Buyers, Layout) = (market, buyers, StockLayout.Plain(market));
        Costs = new StockCosts(market, GainOf, workers);
        BetterOffersOmitted = BetterOffers.Obstacle(market);
        Better =
            BetterOffersOmitted is null && market.Present.Any(kind => BetterOffers.CanImprove(market, kind))
                ? new BetterOffers(this, workers)
                : null;
        Kept = new KeptOffers(market, Costs);
    }

    public CheckedMarket Market { get; }

    public ArrivalOrder Order => ArrivalOrder.Listed;

    public BuyerKind[] Queue => Market.Present;

    public StockLayout Layout { get; }

    public SharedBuyer[] Buyers { get; }

    /// <summary>The tables behind the guarantee, which is their worth.</summary>
    public StockCosts Costs { get; }

    public BetterOffers? Better { get; }

    /// <summary>Why buyers whose prices could be searched get their models' own mechanisms instead.</summary>
    public string? BetterOffersOmitted { get; }

    public KeptOffers Kept { get; }

    public Seller NewSeller() => new DynamicSeller(this);

    /// <summary>What one of her items is sure to earn beyond the cost of the units that she takes.</summary>
    public Func<double, double> GainOf(BuyerKind kind, int item)
    {
        SharedBuyer buyer = Buyers[kind.Index];
        if (kind.Items.Length > 1)
            return cost => PlannedGain(kind, item, cost);
        return cost =>
        {
            double cap = 0,
                value = buyer.Responder.BestResponse([cost / kind.Alpha], new Span<double>(ref cap));
            return Math.Max(0, (kind.Alpha * value) - (cost * cap));
        };
    }

    public double PlannedGain(BuyerKind kind, int item, double cost) =>
        Math.Max(0, (kind.Alpha * Buyers[kind.Index].Shares[item]) - (cost * Buyers[kind.Index].Caps[item]));
}
