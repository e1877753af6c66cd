using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.SealedBid;

internal static class Entries
{
    /// <summary>The kinds that have buyers, by the entry of the market file that states them.</summary>
    public static BuyerKind[][] Of(CheckedMarket market) =>
        [.. market.Present.GroupBy(kind => (object)kind.Group.Entry, ReferenceEqualityComparer.Instance).Select(entry => entry.ToArray())];
}
