using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Ledgers;

/// <summary>One sale's records, and the state that they add up to. The store is the truth, and memory only follows it.</summary>
/// <param name="store">Null for a sale that lives in memory alone. The caller disposes of it.</param>
/// <param name="clock">Stamps the records, and expires the holds.</param>
internal sealed class Ledger(ILedgerStore? store, TimeProvider clock)
{
    private const int MostRowsUnwritten = 10_000;

    private readonly RowReader _reader = new(store?.Name ?? "");
    private readonly List<LedgerRow> _unwritten = [];

    // With a store, these hold only what the current transaction fetched or recorded.
    private readonly Dictionary<string, Order> _orders = [];
    private readonly HashSet<string> _usedQuotes = [];

    private bool _isAheadOfStore;

    public string Name => store?.Name ?? "the sale";

    public bool IsStored => store is not null;

    public SaleState State { get; private set; } = new();

    public ILedgerFollower? Follower { get; set; }

    /// <summary>The time of the current transaction.</summary>
    public DateTimeOffset Now { get; private set; }

    /// <summary>Reads what others have recorded, and expires the holds that are due. It takes the lock only for that.</summary>
    public void Refresh()
    {
        CatchUp();
        if (State.DueHold(clock.GetUtcNow().ToUnixTimeMilliseconds()) is not null)
            Transact(() => 0);
    }

    public void CatchUp() => store?.ReadAfter(State.Records, whole: false, Read);

    /// <summary>Does the work on the latest state, with due holds expired, and returns once its records are durable.</summary>
    public T Transact<T>(Func<T> work)
    {
        if (store is null)
            return Work(work);
        try
        {
            // A long history is read before the lock is taken, so that other hosts need not wait for it.
            if (State.Records == 0)
                CatchUp();
            T result = store.Transact(() => Work(work));
            _isAheadOfStore = false;
            return result;
        }
        finally
        {
            _unwritten.Clear();
            _orders.Clear();
            _usedQuotes.Clear();
            if (_isAheadOfStore)
                Forget();
            _isAheadOfStore = false;
        }
    }

    /// <summary>Looks up what a transaction will ask <see cref="Find"/> and <see cref="IsUsed"/> about, before it records.</summary>
    public void Fetch(IReadOnlyCollection<string> ids, IReadOnlyCollection<string> quotes)
    {
        if (store is null || ids.Count + quotes.Count == 0)
            return;
        Write();
        _orders.Clear();
        foreach (LedgerRow row in store.Find(ids, quotes).OrderBy(row => row.Number))
            Index(_reader.Read(row));
    }

    public Order? Find(string id) => _orders.GetValueOrDefault(id);

    public bool IsUsed(string quote) => _usedQuotes.Contains(quote);

    public void Record(LedgerEntry entry)
    {
        _isAheadOfStore = true;
        if (!State.TryApply(entry))
            throw new InvalidOperationException($"A record of the kind '{entry.Kind}' does not fit the sale, so it was not made.");
        Index(entry);
        Follower?.Follow(entry, isOwn: true);
        if (store is not null)
            _unwritten.Add(entry.ToRow(State.Records));
        if (_unwritten.Count >= MostRowsUnwritten)
            Write();
    }

    public void Record(PlanRecord plan)
    {
        _isAheadOfStore = true;
        State.Apply(plan);
        if (store is not null)
            _unwritten.Add(plan.ToRow(State.Records, Now.ToUnixTimeMilliseconds()));
    }

    /// <summary>Records a confirmation, a cancellation or an expiry.</summary>
    public Order Change(Order order, string kind)
    {
        Effect effect = order.Opening.Effect;
        effect = new Effect(effect.Buyer, effect.Items, effect.Uses) { CostToServe = effect.CostToServe };
        Record(new LedgerEntry(kind, order.Id, Now.ToUnixTimeMilliseconds(), order.Payment, effect));
        return order.After(kind);
    }

    /// <summary>Inside a transaction on a store, builds the state and its follower anew from the records so far.</summary>
    public void Reread()
    {
        Write();
        Forget();
        CatchUp();
    }

    private T Work<T>(Func<T> work)
    {
        CatchUp();
        Now = clock.GetUtcNow();
        while (State.DueHold(Now.ToUnixTimeMilliseconds()) is { } hold)
            Change(hold, LedgerSchema.Expire);
        T result = work();
        Write();
        return result;
    }

    private void Write()
    {
        if (_unwritten.Count > 0)
            store!.Append(_unwritten);
        _unwritten.Clear();
    }

    private void Index(LedgerEntry entry)
    {
        if (entry.Quote is not null)
            _usedQuotes.Add(entry.Quote);
        if (entry.Id is null)
            return;
        if (entry.Opens)
            _orders[entry.Id] = Order.Of(entry);
        else if (_orders.TryGetValue(entry.Id, out Order? order))
            _orders[entry.Id] = order.After(entry.Kind);
    }

    private void Read(LedgerRow row)
    {
        long expected = State.Records + 1;
        if (row.Number != expected)
            throw DamagedLedgerException.AtRecord(Name, expected);
        if (row.Kind == LedgerSchema.Plan)
        {
            State.Apply(PlanRecord.Read(row, Name));
            return;
        }

        LedgerEntry entry = _reader.Read(row);
        if (!State.TryApply(entry))
        {
            Forget();
            throw DamagedLedgerException.AtRecord(Name, expected);
        }

        Follower?.Follow(entry, isOwn: false);
    }

    private void Forget()
    {
        State = new();
        Follower?.Restart();
    }
}
