using ExAnte.Sales.Ledgers;

namespace ExAnte.Tests.Ledgers;

/// <summary>A store whose next commit can be made to report an unknown outcome, with its work either kept or lost.</summary>
internal sealed class FlakyStore(ILedgerStore store) : ILedgerStore
{
    /// <summary>Null lets the next commit succeed.</summary>
    public bool? KeepsFailedWork { get; set; }

    public int Commits { get; private set; }

    public string Name => store.Name;

    public T Transact<T>(Func<T> work)
    {
        Commits++;
        if (KeepsFailedWork is not { } keeps)
            return store.Transact(work);
        KeepsFailedWork = null;
        LedgerFailureException failure = LedgerFailureException.OutcomeUnknown(Name, "the disk failed");
        store.Transact(() =>
        {
            T result = work();
            return keeps ? result : throw failure;
        });
        throw failure;
    }

    public void ReadAfter(long number, bool whole, Action<LedgerRow> each) => store.ReadAfter(number, whole, each);

    public LedgerRow? LastPlan() => store.LastPlan();

    public List<LedgerRow> Find(IReadOnlyCollection<string> ids, IReadOnlyCollection<string> quotes) => store.Find(ids, quotes);

    public void Append(IReadOnlyList<LedgerRow> rows) => store.Append(rows);

    public void Dispose() => store.Dispose();
}
