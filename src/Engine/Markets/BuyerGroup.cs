namespace ExAnte.Engine.Markets;

/// <summary>Independent buyers with one prior: an entry of the market file, or one row of its table. The count may be zero.</summary>
internal sealed record BuyerGroup(string Name, int Count, IBuyer Buyer, MarketEntry Entry)
{
    /// <summary>In a season, where the count is zero.</summary>
    public Arrivals? Arrivals { get; init; }

    /// <summary>The count, or the expected arrivals.</summary>
    public double Expected => Arrivals?.Total ?? Count;
}
