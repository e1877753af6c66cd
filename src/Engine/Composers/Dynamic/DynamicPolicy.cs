using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Moves each buyer's offer with the stock and the buyers still to come, and withholds nothing at random.</summary>
internal sealed class DynamicPolicy(Floor floor, StockTables estimate, KindOffers[] offers, int[] tops) : ISalePolicy
{
    public CheckedMarket Market => floor.Schedule.Market;

    public ArrivalOrder Order => ArrivalOrder.Listed;

    public BuyerKind[] Queue => Market.Present;

    public StockLayout Layout { get; } = StockLayout.Plain(floor.Schedule.Market);

    public Floor Floor => floor;

    /// <summary>What the stock is likely to be worth. Offers are proposed at its costs.</summary>
    public StockTables Estimate => estimate;

    public KeptOffers?[] Kept { get; } = KeptOffers.For(floor.Schedule, tops);

    public KindOffers OffersOf(BuyerKind kind) => offers[kind.Index];

    public OfferMaker NewOfferMaker() => new(floor, estimate, offers);

    public Seller NewSeller() => new DynamicSeller(this);
}
