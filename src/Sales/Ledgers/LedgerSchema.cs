namespace ExAnte.Sales.Ledgers;

/// <summary>The format of a ledger's rows, in any store. Every later release must still read the earlier versions.</summary>
internal static class LedgerSchema
{
    public const int Version = 2;

    public const string Plan = "plan";
    public const string Bid = "bid";
    public const string Order = "order";
    public const string Hold = "hold";
    public const string Confirm = "confirm";
    public const string Cancel = "cancel";
    public const string Expire = "expire";
}
