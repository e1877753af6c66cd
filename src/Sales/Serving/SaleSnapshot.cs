using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>Where a plan took over.</summary>
/// <param name="Position">A season's time, or the turns that had passed.</param>
/// <param name="Stock">The items as they stood.</param>
/// <param name="Guarantee">For the rest of the sale; null where none is proved.</param>
internal sealed record Takeover(double Position, IReadOnlyList<ItemStock> Stock, double? Guarantee);

/// <summary>A sale at one moment, all of it durable. Any thread may read it, and none may change it.</summary>
/// <param name="Left">The stock on offer, laid out by the policy.</param>
/// <param name="Totals">Under the ledger's plan, which is not this process's if that is closed.</param>
/// <param name="Recent">The last orders, and bids that bought or paid, newest first.</param>
/// <param name="Position">The time of a season's last bid, or the turns that have passed.</param>
/// <param name="Start">Null unless the plan was made in the course of the sale.</param>
/// <param name="WhyClosed">Why this process takes no new bids or orders, or null. It still confirms, cancels and repeats answers.</param>
internal sealed record SaleSnapshot(
    int[] Left,
    SaleTotals Totals,
    IReadOnlyList<Order> Recent,
    double Position,
    Takeover? Start,
    string? WhyClosed
);
