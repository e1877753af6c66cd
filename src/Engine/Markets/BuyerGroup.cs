namespace ExAnte.Engine.Markets;

/// <summary>Independent buyers with one prior: an entry of the market file, or one row of its table. The count may be zero.</summary>
internal sealed record BuyerGroup(string Name, int Count, IBuyer Buyer, MarketEntry Entry);
