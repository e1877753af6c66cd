using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Ledgers;

/// <summary>What a ledger's records add up to. It needs no market, and grows with the open holds but not with the orders.</summary>
internal sealed class SaleState
{
    private const int RecentOrders = 20;

    private readonly OrderedDictionary<string, ItemAccount> _accounts = [];
    private readonly Dictionary<string, Order> _holds = [];
    private readonly SortedSet<(long Deadline, string Id)> _deadlines = new(Comparer<(long, string)>.Create(CompareDeadlines));
    private readonly List<Order> _recent = [];
    private readonly ExactSum _revenue = new(),
        _costToServe = new();

    public long Records { get; private set; }

    /// <summary>The plan in force; null before the sale begins.</summary>
    public PlanRecord? Plan { get; private set; }

    public long PlanNumber { get; private set; }

    public int Amendments { get; private set; }

    /// <summary>The units of each item that were left when that plan was made.</summary>
    public IReadOnlyList<ItemStock> StockAtPlan { get; private set; } = [];

    public long Bids { get; private set; }

    /// <summary>The orders and holds that quotes led to.</summary>
    public long Orders { get; private set; }

    /// <summary>The turns of bids and of absent buyers.</summary>
    public long Turns { get; private set; }

    /// <summary>The time of the last bid in a season.</summary>
    public double? LastTime { get; private set; }

    public IEnumerable<KeyValuePair<string, ItemAccount>> Accounts => _accounts;

    /// <summary>The last orders, and bids that bought or paid, newest first.</summary>
    public Order[] Recent => [.. Enumerable.Reverse(_recent)];

    public ItemAccount Account(string item)
    {
        if (!_accounts.TryGetValue(item, out ItemAccount? account))
            _accounts[item] = account = new() { Supply = Plan?.Items is null ? null : 0 };
        return account;
    }

    /// <summary>The open hold that expires first, if its time has come.</summary>
    public Order? DueHold(long now) => _deadlines.Count > 0 && _deadlines.Min.Deadline <= now ? _holds[_deadlines.Min.Id] : null;

    public void Apply(PlanRecord plan)
    {
        if (Plan?.Season?.Start is { } then && plan.Season?.Start is { } now)
            LastTime += (then - now).TotalDays;
        Plan = plan;
        PlanNumber = ++Records;
        if (plan.Reason == PlanRecord.Amended)
            Amendments++;
        foreach (ItemAccount account in _accounts.Values)
        {
            account.Supply = 0;
            if (plan.Resells)
                account.SetAside = 0;
        }

        foreach (PlannedItem item in plan.Items ?? [])
            Account(item.Name).Supply = item.Supply;
        StockAtPlan = Stock();
    }

    /// <summary>False means that no sale could have left this record, and that the state is no longer to be used.</summary>
    public bool TryApply(LedgerEntry entry)
    {
        if (Plan is null || !(entry.Opens ? TryOpen(entry) : TryChange(entry)))
            return false;
        Records++;
        foreach (var (item, _) in entry.Effect.Uses)
        {
            ItemAccount account = Account(item);
            if (account.Sold < 0 || account.Held < 0 || (long)account.Sold + account.Held > account.Supply)
                return false;
        }

        return true;
    }

    public SaleTotals Totals()
    {
        ItemStock[] stock = Stock();
        if (Plan?.Items is not { } items)
            return new(_revenue.Value, null, _holds.Count, stock);
        ExactSum profit = _revenue.Copy();
        profit.Add(-_costToServe.Value);
        for (int at = 0; at < stock.Length; at++)
        {
            profit.Add(-items[at].Cost, stock[at].Sold);
            profit.Add(items[at].Salvage, items[at].Supply - stock[at].Sold);
        }

        return new(_revenue.Value, profit.Value, _holds.Count, stock);
    }

    private static int CompareDeadlines((long At, string Id) one, (long At, string Id) other) =>
        one.At != other.At ? one.At.CompareTo(other.At) : string.CompareOrdinal(one.Id, other.Id);

    private ItemStock[] Stock()
    {
        IEnumerable<string> names = Plan?.Items?.Select(item => item.Name) ?? _accounts.Keys;
        return [.. names.Select(name => new ItemStock(name, _accounts[name].Supply, _accounts[name].Sold, _accounts[name].Held))];
    }

    private bool TryOpen(LedgerEntry entry)
    {
        Order order = Order.Of(entry);
        if (order.Status == OrderStatus.Held)
        {
            if (entry.At is null || entry.Effect.HoldMilliseconds is null || !_holds.TryAdd(entry.Id!, order))
                return false;
            _deadlines.Add((entry.Deadline, entry.Id!));
        }

        Count(entry, order.Status, sign: 1);
        foreach (var (item, bin, units) in entry.Effect.Bins)
            Account(item).TakenFromBin[bin] = Account(item).TakenFromBin.GetValueOrDefault(bin) + units;
        if (order.IsBid)
            CountTurns(entry.Effect);
        else
            Orders++;

        if (order.Items.Count > 0 || order.Payment > 0)
            _recent.Add(order);
        if (_recent.Count > RecentOrders)
            _recent.RemoveAt(0);
        return true;
    }

    private void CountTurns(Effect effect)
    {
        Bids++;
        Turns++;
        foreach (var (_, turns) in effect.Absences)
            Turns += turns;
        LastTime = effect.Time ?? LastTime;
    }

    private bool TryChange(LedgerEntry entry)
    {
        bool wasHeld = _holds.Remove(entry.Id!, out Order? hold);
        if (entry.Kind != LedgerSchema.Cancel && !(wasHeld && entry.Kind is LedgerSchema.Confirm or LedgerSchema.Expire))
            return false;
        if (wasHeld)
            _deadlines.Remove((hold!.Opening.Deadline, entry.Id!));
        Count(entry, wasHeld ? OrderStatus.Held : OrderStatus.Confirmed, sign: -1);
        if (entry.Kind == LedgerSchema.Confirm)
        {
            Count(entry, OrderStatus.Confirmed, sign: 1);
        }
        else if (!Plan!.Resells)
        {
            foreach (var (item, units) in entry.Effect.Uses)
                Account(item).SetAside += units;
        }

        int recent = _recent.FindIndex(order => order.Id == entry.Id);
        if (recent >= 0)
            _recent[recent] = _recent[recent].After(entry.Kind);
        return true;
    }

    private void Count(LedgerEntry entry, OrderStatus status, int sign)
    {
        foreach (var (item, units) in entry.Effect.Uses)
        {
            if (status == OrderStatus.Held)
                Account(item).Held += sign * units;
            else
                Account(item).Sold += sign * units;
        }

        if (status == OrderStatus.Confirmed)
        {
            _revenue.Add(entry.Payment, sign);
            _costToServe.Add(entry.Effect.CostToServe, sign);
        }
    }
}
