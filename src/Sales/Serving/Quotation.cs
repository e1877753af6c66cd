namespace ExAnte.Sales.Serving;

/// <summary>Prices that were shown to a buyer, and are good for one order.</summary>
/// <param name="Key">Unique to this quote.</param>
/// <param name="Buyer">Her name in the market.</param>
/// <param name="Prices">For items or products.</param>
/// <param name="Expires">The first moment at which it is no longer good.</param>
internal sealed record Quotation(string Key, string Buyer, IReadOnlyList<(string Item, double Price)> Prices, DateTimeOffset Expires);
