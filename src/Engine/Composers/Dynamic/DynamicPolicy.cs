using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Moves each buyer's offer with the stock and the buyers still to come, and withholds nothing at random.</summary>
internal sealed class DynamicPolicy(Floor floor, KindOffers[] offers, int[] tops) : ISalePolicy
{
    public CheckedMarket Market => floor.Schedule.Market;

    public ArrivalOrder Order => ArrivalOrder.Listed;

    public BuyerKind[] Queue => Market.Present;

    public StockLayout Layout { get; } = StockLayout.Plain(floor.Schedule.Market);

    public Floor Floor => floor;

    /// <summary>For each kind that has buyers, at the kind's index.</summary>
    public KindOffers[] Offers => offers;

    public KeptOffers?[] Kept { get; } = KeptOffers.For(floor.Schedule, tops);

    public Seller NewSeller() => new DynamicSeller(this);
}
