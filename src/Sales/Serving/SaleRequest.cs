using ExAnte.Files.Bids;

namespace ExAnte.Sales.Serving;

/// <summary>Something asked of a sale. Sending it again is safe, since its id names what it made or changed.</summary>
internal abstract record SaleRequest(string? Id);

internal sealed record BidRequest(Bid Bid) : SaleRequest(Bid.Id);

/// <param name="Id">The shop's name for the order.</param>
/// <param name="Quote">The caller has made sure that this sale gave it.</param>
/// <param name="Take">Names from the quote.</param>
/// <param name="Hold">How long to hold the units; null confirms the order at once.</param>
internal sealed record OrderRequest(string Id, Quotation Quote, IReadOnlyList<string> Take, TimeSpan? Hold = null) : SaleRequest(Id);

internal sealed record ConfirmRequest(string Id) : SaleRequest(Id);

internal sealed record CancelRequest(string Id) : SaleRequest(Id);

internal sealed record LookupRequest(string Id) : SaleRequest(Id);
