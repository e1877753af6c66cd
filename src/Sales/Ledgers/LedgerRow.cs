namespace ExAnte.Sales.Ledgers;

/// <summary>One answered bid as a ledger keeps it. <see cref="LedgerSchema"/> describes the fields.</summary>
internal sealed record LedgerRow(long Number, string Id, int Group, string Bid, string Absences, string Taken, string Answer);
