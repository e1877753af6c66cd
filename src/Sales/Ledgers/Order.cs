using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Ledgers;

internal enum OrderStatus
{
    Held,
    Confirmed,
    Cancelled,
    Expired,
}

/// <summary>An order or an answered bid, as it stands now.</summary>
/// <param name="Opening">The record that made it.</param>
/// <param name="Status">A bid is confirmed as it is answered.</param>
internal sealed record Order(LedgerEntry Opening, OrderStatus Status)
{
    /// <summary>Null only for a bid in a sale with no ledger.</summary>
    public string? Id => Opening.Id;

    public string Buyer => Opening.Effect.Buyer;

    /// <summary>The items and products that she was given.</summary>
    public IReadOnlyList<(string Name, int Units)> Items => Opening.Effect.Items;

    public double Payment => Opening.Payment;

    public bool IsBid => Opening.Kind == LedgerSchema.Bid;

    /// <summary>When it was recorded; null for a bid from a ledger of schema 1.</summary>
    public DateTimeOffset? At => Opening.At is { } at ? DateTimeOffset.FromUnixTimeMilliseconds(at) : null;

    /// <summary>Null unless it is held.</summary>
    public DateTimeOffset? HeldUntil => Status == OrderStatus.Held ? DateTimeOffset.FromUnixTimeMilliseconds(Opening.Deadline) : null;

    public static Order Of(LedgerEntry opening) =>
        new(opening, opening.Kind == LedgerSchema.Hold ? OrderStatus.Held : OrderStatus.Confirmed);

    /// <summary>The order after a later record of this kind.</summary>
    public Order After(string kind) =>
        this with
        {
            Status = kind switch
            {
                LedgerSchema.Confirm => OrderStatus.Confirmed,
                LedgerSchema.Cancel => OrderStatus.Cancelled,
                _ => OrderStatus.Expired,
            },
        };
}
