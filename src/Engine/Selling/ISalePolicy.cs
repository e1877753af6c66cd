using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling;

/// <summary>A complete way of selling, which is immutable and can be played any number of times.</summary>
internal interface ISalePolicy
{
    CheckedMarket Market { get; }

    /// <summary>Under <see cref="ArrivalOrder.Listed"/>, buyers must come in the order of <see cref="Queue"/>.</summary>
    ArrivalOrder Order { get; }

    /// <summary>The kinds that have any buyers, in the order of service.</summary>
    BuyerKind[] Queue { get; }

    StockLayout Layout { get; }

    Seller NewSeller();
}
