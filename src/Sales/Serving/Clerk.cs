using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Serving;

/// <summary>One process's part in a live sale. One thread at a time may call it, but any may read a stored sale's snapshot.</summary>
internal sealed class Clerk
{
    private readonly Ledger _ledger;
    private readonly Sale _sale;
    private readonly BidTaker _bids;
    private readonly OrderTaker _orders;
    private volatile SaleSnapshot? _snapshot;
    private long _recordsInSnapshot;

    /// <summary>Begins the sale in an empty store, or joins the one that it holds.</summary>
    /// <param name="plan">How this process would sell.</param>
    /// <param name="store">Null keeps the sale in memory. The caller disposes of it.</param>
    /// <param name="opening">What the ledger's plan is held against.</param>
    /// <param name="clock">For holds, quotes, and bids that have no time.</param>
    public Clerk(SequentialPlan plan, ILedgerStore? store, SaleOpening opening, TimeProvider clock)
    {
        _ledger = new Ledger(store, clock);
        _ledger.Follower = _sale = new Sale(plan, _ledger);
        Admission = new Admission(_ledger, plan, _sale, opening);
        _bids = new BidTaker(_ledger, _sale, Admission);
        _orders = new OrderTaker(_ledger, _sale, Admission);
        Publish();
    }

    public SequentialPlan Plan => _sale.Plan;

    public bool IsStored => _ledger.IsStored;

    public Admission Admission { get; }

    public ulong Seed => Admission.InForce.Seed;

    /// <summary>The key that signs quotes, the same for every host of the sale.</summary>
    public byte[] Secret => Admission.InForce.Secret!;

    /// <summary>The sale as last committed or read.</summary>
    public SaleSnapshot Snapshot => _snapshot ?? TakeSnapshot();

    /// <summary>Unlike the snapshot, it is only for the calling thread.</summary>
    public SaleState State => _ledger.State;

    /// <summary>Reads what other processes have recorded, and expires the holds that are due.</summary>
    public void Refresh()
    {
        _ledger.Refresh();
        Publish();
    }

    /// <summary>Takes the requests in order, in one transaction. Their replies are durable; a refusal does not stop the rest.</summary>
    /// <exception cref="LedgerFailureException">It applies to every request of the group.</exception>
    public Reply[] Commit(IReadOnlyList<SaleRequest> requests) =>
        Transact(() =>
        {
            Fetch(requests);
            return requests.Select(ReplyTo).ToArray();
        });

    /// <summary>Serves all of a table's new bids, in random turns or in order of time, or else none. The answers keep its order.</summary>
    public Answer[] ServeTable(IReadOnlyList<Bid> bids) =>
        Transact(() =>
        {
            _ledger.Fetch([.. bids.Select(bid => bid.Id).OfType<string>()], []);
            return _bids.TakeTable(bids);
        });

    /// <summary>Whether this id's sale has been cancelled. Only for a sale with no store, which keeps its orders in memory.</summary>
    public bool HasCancelled(string? id) => id is not null && _ledger.Find(id)?.Status == OrderStatus.Cancelled;

    private T Transact<T>(Func<T> work)
    {
        T result = _ledger.Transact(work);
        Publish();
        return result;
    }

    private void Fetch(IReadOnlyList<SaleRequest> requests) =>
        _ledger.Fetch(
            requests.Select(request => request.Id).OfType<string>().ToHashSet(),
            requests.OfType<OrderRequest>().Select(order => order.Quote.Key).ToHashSet()
        );

    private Reply ReplyTo(SaleRequest request)
    {
        try
        {
            return request switch
            {
                BidRequest bid => _bids.Take(bid.Bid),
                OrderRequest order => _orders.Place(order),
                ConfirmRequest => _orders.Confirm(request.Id!),
                CancelRequest => _orders.Cancel(request.Id!),
                _ => new() { Order = _orders.Find(request.Id!), IsRepeat = true },
            };
        }
        catch (RefusedRequestException refusal)
        {
            return new() { Refusal = refusal.Reason, Cause = refusal };
        }
        catch (PluginFaultException fault) when (_ledger.IsStored)
        {
            // The model may have left the seller halfway through a turn.
            _ledger.Reread();
            return new() { Refusal = RefusalReason.Fault, Cause = fault };
        }
    }

    private void Publish()
    {
        if (!_ledger.IsStored || _recordsInSnapshot == State.Records)
            return;
        _snapshot = TakeSnapshot();
        _recordsInSnapshot = State.Records;
    }

    private SaleSnapshot TakeSnapshot()
    {
        PlanRecord plan = State.Plan!;
        Takeover? start = plan.Reason == PlanRecord.Began ? null : new(plan.Position, State.StockAtPlan, plan.Guarantee);
        double position = Plan.Market.Season is null ? _sale.Turns.Count : State.LastTime ?? 0;
        return new SaleSnapshot([.. _sale.Stock.Slots], State.Totals(), State.Recent, position, start, Admission.WhyClosed);
    }
}
