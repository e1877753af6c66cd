using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>The bidders of one entry, who share a weight, reserves and bundle terms.</summary>
/// <param name="Kinds">One, or a table's rows.</param>
/// <param name="Items">All that any of them lists.</param>
/// <param name="FirstSlot">Where its reserves begin among all the reserves.</param>
/// <param name="LargestBundle">The most units that one of them can win.</param>
internal sealed record BidderGroup(BuyerKind[] Kinds, Item[] Items, int FirstSlot, int LargestBundle)
{
    public string Name => Kinds[0].Group.Entry.Name;
}
