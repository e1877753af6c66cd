namespace ExAnte.Sales.Ledgers;

/// <summary>One record of a sale, as every store keeps it.</summary>
/// <param name="Number">From 1, with no gaps.</param>
/// <param name="Kind">plan, bid, order, hold, confirm, cancel or expire.</param>
/// <param name="Id">The client's name for a bid or an order, on every row that concerns it.</param>
/// <param name="Quote">The key of the quote that an order or a hold used up.</param>
/// <param name="At">When it was recorded, in milliseconds since 1970.</param>
/// <param name="Payment">A number in decimal digits.</param>
/// <param name="Effect">JSON: the plan, or what the row does to the stock and the turns.</param>
/// <param name="Request">JSON: what was asked.</param>
/// <param name="Answer">JSON: what a bid was answered.</param>
internal sealed record LedgerRow(
    long Number,
    string Kind,
    string? Id,
    string? Quote,
    long? At,
    string? Payment,
    string Effect,
    string? Request,
    string? Answer
);
