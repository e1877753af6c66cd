using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Reports;

/// <summary>A group and one of her items, by her own number for it, with her cap and about how much of the bound comes from it.</summary>
internal readonly record struct BuyerItem(BuyerKind Kind, int Local, double Cap, double Weight)
{
    /// <summary>The market's number for the item.</summary>
    public int Item => Kind.Items[Local];

    public string ItemName => Kind.ItemName(Local);
}
