using System.Text.Json;
using ExAnte.Files.Bids;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Ledgers;

/// <summary>Everything that a ledger holds, read without its market and without writing to it.</summary>
internal sealed class LedgerHistory
{
    private readonly string _name;
    private readonly SaleState _state = new();
    private readonly OrderedDictionary<string, Order> _orders = [];
    private readonly List<(PlanRecord Plan, DateTimeOffset? At)> _plans = [];

    /// <summary>A hold whose time has passed counts as expired, though no host may have recorded that yet.</summary>
    public LedgerHistory(ILedgerStore store, DateTimeOffset now)
    {
        _name = store.Name;
        RowReader reader = new(store.Name);
        store.ReadAfter(0, whole: true, row =>
        {
            long expected = _state.Records + 1;
            if (row.Number == expected && row.Kind == LedgerSchema.Plan)
                Add(PlanRecord.Read(row, store.Name), row.At);
            else if (row.Number != expected || !TryAdd(reader.Read(row)))
                throw DamagedLedgerException.AtRecord(store.Name, expected);
        });
        while (_state.DueHold(now.ToUnixTimeMilliseconds()) is { } hold)
            TryAdd(hold.Opening with { Kind = LedgerSchema.Expire });
        Totals = _state.Totals();
    }

    public SaleTotals Totals { get; }

    /// <summary>Every bid and order, oldest first.</summary>
    public IReadOnlyList<Order> Orders => _orders.Values;

    /// <summary>Oldest first, and empty where no sale has begun.</summary>
    public IReadOnlyList<(PlanRecord Plan, DateTimeOffset? At)> Plans => _plans;

    /// <summary>When a bid came, as it was answered; null for an order, or outside a season.</summary>
    public BidTime? TimeOf(Order order)
    {
        try
        {
            return order.Opening is { Effect.Time: not null, Answer: { } answer } ? BidTime.Read(JsonElement.Parse(answer)) : null;
        }
        catch (Exception error) when (DamagedLedgerException.IsSignOfDamage(error))
        {
            throw DamagedLedgerException.AtBid(_name, order.Id!);
        }
    }

    private void Add(PlanRecord plan, long? at)
    {
        _state.Apply(plan);
        _plans.Add((plan, at is null ? null : DateTimeOffset.FromUnixTimeMilliseconds(at.Value)));
    }

    private bool TryAdd(LedgerEntry entry)
    {
        if (entry.Opens)
            return _orders.TryAdd(entry.Id!, Order.Of(entry with { Request = null, Quote = null })) && _state.TryApply(entry);
        if (!_orders.TryGetValue(entry.Id!, out Order? order) || order.Status is OrderStatus.Cancelled or OrderStatus.Expired)
            return false;
        _orders[entry.Id!] = order.After(entry.Kind);
        return _state.TryApply(entry);
    }
}
