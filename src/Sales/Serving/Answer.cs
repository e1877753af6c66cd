using ExAnte.Files.Bids;

namespace ExAnte.Sales.Serving;

/// <summary>A bid and what came of it.</summary>
internal sealed record Answer(Bid Bid, Receipt Receipt);
