using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Selling;

/// <summary>A complete way of selling, which is immutable and can be played any number of times.</summary>
internal interface ISalePolicy
{
    Roster Roster { get; }

    /// <summary>Under <see cref="ArrivalOrder.Listed"/>, buyers must come in the order of <see cref="Queue"/>.</summary>
    ArrivalOrder Order { get; }

    /// <summary>The members that have any buyers, in the order of service.</summary>
    Member[] Queue { get; }

    Shelves Shelves { get; }

    Seller NewSeller();
}
