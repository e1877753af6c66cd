namespace ExAnte.Sales.Ledgers;

/// <summary>Where one sale's rows are kept. Rows are only ever added. An instance is used by one thread at a time.</summary>
/// <remarks>
/// Reading works inside a transaction or outside one, creates nothing, and finds no rows where there is no ledger yet. A failure that may
/// pass is a <see cref="LedgerFailureException"/>, after which the store can be used again.
/// </remarks>
internal interface ILedgerStore : IDisposable
{
    /// <summary>For messages. It holds no password.</summary>
    string Name { get; }

    /// <summary>Does the work while no other writer can, and returns once all of it is durable. If it throws, none of it is.</summary>
    T Transact<T>(Func<T> work);

    /// <summary>Hands over the later rows in order. Unless they are asked for whole, their request and answer may be null.</summary>
    void ReadAfter(long number, bool whole, Action<LedgerRow> each);

    LedgerRow? LastPlan();

    /// <summary>Every row that has one of these ids or quotes, whole and once, in any order. Only inside a transaction.</summary>
    List<LedgerRow> Find(IReadOnlyCollection<string> ids, IReadOnlyCollection<string> quotes);

    /// <summary>Only inside a transaction.</summary>
    void Append(IReadOnlyList<LedgerRow> rows);
}
