using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Ledgers;

/// <summary>Keeps something of its own in step with a ledger's state.</summary>
internal interface ILedgerFollower
{
    /// <summary>The state has taken in this entry, which was either just recorded here or read from the store.</summary>
    void Follow(LedgerEntry entry, bool isOwn);

    /// <summary>The state is a new and empty one, and every record will be read again.</summary>
    void Restart();
}
