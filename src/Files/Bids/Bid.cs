namespace ExAnte.Files.Bids;

/// <summary>What one buyer says that the items are worth to her.</summary>
/// <param name="Group">Her position among the market's groups.</param>
/// <param name="Id">The bidder's own label, if she has one.</param>
/// <param name="Values">One value for each of her buyer's items, in their order.</param>
/// <param name="Time">In a season, when she came. Null leaves it to the clock.</param>
internal sealed record Bid(int Group, string? Id, double[] Values, BidTime? Time = null);
