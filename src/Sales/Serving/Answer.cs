using ExAnte.Files.Bids;

namespace ExAnte.Sales.Serving;

/// <summary>A bid and what came of it.</summary>
internal sealed record Answer(Bid Bid, Receipt Receipt)
{
    /// <summary>Whether the bid is a repeat of one whose sale has been cancelled since.</summary>
    public bool IsCancelled { get; init; }
}
