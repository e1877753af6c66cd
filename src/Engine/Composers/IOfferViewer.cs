using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers;

/// <summary>Shows a plan's offers. An instance belongs to one thread.</summary>
internal interface IOfferViewer
{
    /// <summary>What she faces when nothing is held back, good until the next call.</summary>
    /// <param name="kind">Who asks.</param>
    /// <param name="moment">Read only where offers follow the stock.</param>
    /// <param name="stock">The units left of each item. Read only where offers follow the stock.</param>
    IMechanism MechanismAt(BuyerKind kind, Moment moment, ReadOnlySpan<int> stock);
}
