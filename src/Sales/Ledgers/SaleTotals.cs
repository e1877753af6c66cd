namespace ExAnte.Sales.Ledgers;

/// <summary>An item's units. A ledger of schema 1 does not know the supply.</summary>
internal sealed record ItemStock(string Name, int? Supply, int Sold, int Held)
{
    public int? Left => Supply - Sold - Held;
}

/// <summary>What a sale adds up to. Only confirmed orders and bids that are not cancelled count as sold.</summary>
/// <param name="Revenue">Their payments.</param>
/// <param name="Profit">The revenue, less all costs, plus the salvage of unsold units; null where the ledger lacks the supply.</param>
/// <param name="OpenHolds">The orders that are held.</param>
/// <param name="Items">In the market's order.</param>
internal sealed record SaleTotals(double Revenue, double? Profit, int OpenHolds, IReadOnlyList<ItemStock> Items);
