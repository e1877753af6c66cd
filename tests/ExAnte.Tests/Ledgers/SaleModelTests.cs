using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Files.Input;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Fingerprints;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Service;
using ExAnte.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace ExAnte.Tests.Ledgers;

/// <summary>Two processes share a ledger through random requests, failures, restarts and amendments, beside a plain model.</summary>
[Trait("Speed", "Slow")]
public sealed class SaleModelTests : IDisposable
{
    private const int Steps = 300;

    private readonly TempFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2027, 3, 2, 0, 0, 0, TimeSpan.Zero));
    private readonly ModelSale _model = new();
    private readonly Dictionary<(int, int), SequentialPlan> _plans = [];
    private readonly FlakyStore?[] _stores = new FlakyStore?[2];
    private readonly Clerk[] _clerks = new Clerk[2];
    private readonly List<SaleRequest> _sent = [];
    private readonly Dictionary<string, string> _answers = [];
    private readonly HashSet<string> _seen = [];
    private LedgerAddress _address = null!;
    private RandomSource _random = null!;

    public void Dispose()
    {
        Array.ForEach(_stores, store => store?.Dispose());
        _folder.Dispose();
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 3)]
    public void A_sale_follows_its_model(bool onPostgres, ulong seed)
    {
        _address = onPostgres ? new(SharedPostgres.Cluster.Url, $"model-{Guid.NewGuid()}") : new(_folder.PathOf("sale.db"), null);
        _random = new RandomSource(seed);
        _model.Now = _clock.GetUtcNow();
        Open(0);
        Open(1);
        for (int step = 0; step < Steps; step++)
        {
            Step(_random.NextIndex(2));
            Compare(_clerks[_random.NextIndex(2)]);
        }

        LedgerHistory history = new(_stores[0]!, _model.Now);
        Assert.Equal(
            _model.Ids.Select(id => (id, _model.StatusOf(id))),
            history.Orders.Select(order => (order.Id!, (OrderStatus?)order.Status))
        );
        Assert.Equal(_model.Stock, history.Totals.Items);
        string[] expected = ["Held", "Cancelled", "Expired", "SoldOut", "QuoteUsed", "QuoteExpired", "IdConflict", "NotHeld", "amended"];
        Assert.Empty(expected.Except(_seen));
    }

    private void Step(int host)
    {
        switch (_random.NextIndex(30))
        {
            case 0:
                Open(host);
                break;
            case 1:
                Amend(host, seats: _model.Seats + (_random.Chance(0.6) ? 2 : -2), desks: 2 + _random.NextIndex(3));
                break;
            case < 6:
                _clock.Advance(TimeSpan.FromSeconds(10 * _random.NextIndex(5)));
                _model.Now = _clock.GetUtcNow();
                break;
            case < 8:
                SendThroughFailure(host, NextRequest());
                break;
            default:
                Send(host, [.. Enumerable.Range(0, 1 + _random.NextIndex(5)).Select(_ => NextRequest())]);
                break;
        }
    }

    private void Open(int host) => Open(host, _model.Seats, _model.Desks, amend: false);

    private void Open(int host, int seats, int desks, bool amend)
    {
        string market = FormattableString.Invariant(
            $$$"""
            season: {from: 2027-03-01, to: 2027-03-04}
            price-step: 0.05
            items:
              seat: {units: {{{seats}}}, cost: {{{ModelSale.SeatCost}}} }
              desk: {units: {{{desks}}}, salvage: {{{ModelSale.DeskSalvage}}} }
            products: {suite: {uses: {seat: 2, desk: 1}} }
            buyers:
              - {name: fans, arrivals: 2, model: budget-single-item, values: {seat: 10.1}}
              - {name: firms, arrivals: 1, model: budget-single-item, values: {suite: 9.35}}
            """
        );
        if (!_plans.TryGetValue((seats, desks), out SequentialPlan? plan))
            _plans[(seats, desks)] = plan = TestMarkets.Parse(market).Plan();
        _stores[host]?.Dispose();
        _stores[host] = new FlakyStore(_address.Open(plan.Market.Stated));
        LedgerFact file = new(LedgerFact.File, Fingerprint.MarketFile, market);
        _clerks[host] = new Clerk(plan, _stores[host], new SaleOpening([file], Amend: amend), _clock);
    }

    private void Amend(int host, int seats, int desks)
    {
        if (seats < 2)
            return;
        ItemStock[] stock = _model.Stock;
        if (seats < stock[0].Sold + stock[0].Held || desks < stock[1].Sold + stock[1].Held)
        {
            Assert.Contains("already", Assert.Throws<InputException>(() => Open(host, seats, desks, amend: true)).Message);
            Open(host);
            return;
        }

        Open(host, seats, desks, amend: true);
        (_model.Seats, _model.Desks) = (seats, desks);
        Assert.Equal(RefusalReason.Closed, _clerks[1 - host].Commit([new BidRequest(new Bid(0, "stale", [99]))])[0].Refusal);
        Open(1 - host);
        _seen.Add("amended");
    }

    private SaleRequest NextRequest()
    {
        string fresh = $"r{_sent.Count}";
        SaleRequest? earlier = _sent.Count == 0 ? null : _sent[^(1 + _random.NextIndex(Math.Min(_sent.Count, 25)))];
        string known = earlier?.Id ?? fresh;
        string[] taking = [.. _model.Ids.Where(id => _model.StatusOf(id) == OrderStatus.Confirmed)];
        SaleRequest request = _random.NextIndex(14) switch
        {
            0 => earlier ?? new LookupRequest(fresh),
            1 => NewOrder(known, quote: fresh),
            2 => NewOrder(fresh, quote: (earlier as OrderRequest)?.Quote.Key ?? fresh),
            < 6 => NewOrder(fresh, quote: fresh),
            < 8 => new BidRequest(new Bid(_random.NextIndex(2), fresh, [_random.Chance(0.8) ? 20 : 1])),
            < 10 => new ConfirmRequest(known),
            10 => new LookupRequest(known),
            11 => new CancelRequest(known),
            _ => new CancelRequest(taking.Length == 0 ? known : taking[_random.NextIndex(taking.Length)]),
        };
        _sent.Add(request);
        return request;
    }

    private OrderRequest NewOrder(string id, string quote)
    {
        var (buyer, good, price) = _random.Chance(0.6) ? ("fans", "seat", 10.1) : ("firms", "suite", 9.35);
        DateTimeOffset expires = _model.Now.AddSeconds(_random.Chance(0.1) ? 0 : 30);
        TimeSpan? hold = _random.Chance(0.5) ? TimeSpan.FromSeconds(10 * (1 + _random.NextIndex(3))) : null;
        return new OrderRequest(id, new Quotation(quote, buyer, [(good, price)], expires), [good], hold);
    }

    private void Send(int host, SaleRequest[] requests)
    {
        int commits = _stores[host]!.Commits;
        Reply[] replies = _clerks[host].Commit(requests);
        Assert.Equal(commits + 1, _stores[host]!.Commits);
        foreach (var (request, reply) in requests.Zip(replies))
        {
            Assert.Equal(_model.Take(request, reply), (reply.Refusal, reply.IsRepeat));
            Check(request, reply);
        }
    }

    /// <summary>Whether or not the failed commit kept its work, sending the request again leaves it done once.</summary>
    private void SendThroughFailure(int host, SaleRequest request)
    {
        _stores[host]!.KeepsFailedWork = _random.Chance(0.5);
        Assert.True(Assert.Throws<LedgerFailureException>(() => _clerks[host].Commit([request])).IsOutcomeUnknown);
        Reply reply = _clerks[_random.NextIndex(2)].Commit([request])[0];
        Assert.Equal(_model.Take(request, reply).Refusal, reply.Refusal);
        Check(request, reply);
    }

    private void Check(SaleRequest request, Reply reply)
    {
        _seen.Add($"{(object?)reply.Refusal ?? reply.Order?.Status}");
        if (reply.Order is { } order)
            Assert.Equal(_model.StatusOf(request.Id!), order.Status);
        if (reply.Answer is not { } answer)
            return;
        Assert.Equal(_model.StatusOf(request.Id!) == OrderStatus.Cancelled, answer.IsCancelled);
        string json = Runs.Bidding.Json(answer with { IsCancelled = false });
        _answers.TryAdd(request.Id!, json);
        Assert.Equal(_answers[request.Id!], json);
    }

    private void Compare(Clerk clerk)
    {
        clerk.Refresh();
        SaleSnapshot snapshot = clerk.Snapshot;
        Assert.Equal(_model.Stock, snapshot.Totals.Items);
        Assert.Equal(_model.Stock.Select(item => item.Left!.Value), snapshot.Left);
        Assert.Equal(((double)_model.Revenue, (double)_model.Profit), (snapshot.Totals.Revenue, snapshot.Totals.Profit!.Value));
    }
}
