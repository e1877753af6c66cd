namespace ExAnte.Files.Bids;

/// <summary>A line of a live sale, with its id wherever that could be read. With neither a bid nor an error, it cancels that id.</summary>
internal readonly record struct BidLine(Bid? Bid, string? Id, string? Error);
