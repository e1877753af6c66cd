using ExAnte.Engine.Buyers;

namespace ExAnte.Host.Reports;

/// <summary>A group and one of her items, by her own number for it, with her cap and about how much of the bound comes from it.</summary>
internal readonly record struct Interest(Member Member, int Local, double Cap, double Weight)
{
    /// <summary>The market's number for the item.</summary>
    public int Item => Member.Items[Local];

    public string ItemName => Member.ItemName(Local);
}
