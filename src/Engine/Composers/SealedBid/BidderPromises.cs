using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.SealedBid;

/// <summary>
/// Reads what a bidder's model promises. With one item and one unit, each of the two optional promises implies the other.
/// </summary>
internal static class BidderPromises
{
    public static bool TakesOneUnit(this BuyerKind kind) =>
        kind.Buyer is ISealedBidder bidder
        && !kind.WantsSeveralUnits
        && kind.Ask(() => bidder.TakesOneUnit || (kind.Items.Length == 1 && bidder.AddsUpValues));

    public static bool AddsUpValues(this BuyerKind kind) =>
        kind.Buyer is ISealedBidder bidder
        && !kind.WantsSeveralUnits
        && kind.Ask(() => bidder.AddsUpValues || (kind.Items.Length == 1 && bidder.TakesOneUnit));
}
