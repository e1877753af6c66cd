using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>
/// A kind of buyer and one of her items or products, by her own number for it, with her cap and its rough part of the bound.
/// </summary>
internal readonly record struct BuyerItem(BuyerKind Kind, int Local, double Cap, double Weight)
{
    public Item Named => Kind.Buyer.Items[Local];
}
