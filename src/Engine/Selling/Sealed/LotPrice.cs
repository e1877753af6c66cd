namespace ExAnte.Engine.Selling.Sealed;

/// <summary>What a lot would have cost a bidder, given the other bids.</summary>
internal readonly record struct LotPrice(Lot Lot, double Price);
