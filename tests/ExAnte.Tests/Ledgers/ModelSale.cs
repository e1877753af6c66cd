using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;

namespace ExAnte.Tests.Ledgers;

/// <summary>The rules of a sale, written as plainly as can be: a list of orders, from which everything else is counted anew.</summary>
internal sealed class ModelSale
{
    public const decimal SeatCost = 0.7m;
    public const decimal DeskSalvage = 0.1m;

    private readonly Dictionary<string, Entry> _entries = [];

    public int Seats { get; set; } = 6;

    public int Desks { get; set; } = 3;

    public DateTimeOffset Now { get; set; }

    public IEnumerable<string> Ids => _entries.Keys;

    public decimal Revenue => With(OrderStatus.Confirmed).Sum(entry => entry.Payment);

    public decimal Profit => Revenue - (SeatCost * Stock[0].Sold) + (DeskSalvage * (Desks - Stock[1].Sold));

    public ItemStock[] Stock =>
        [
            new("seat", Seats, With(OrderStatus.Confirmed).Sum(entry => entry.Seats), With(OrderStatus.Held).Sum(entry => entry.Seats)),
            new("desk", Desks, With(OrderStatus.Confirmed).Sum(entry => entry.Desks), With(OrderStatus.Held).Sum(entry => entry.Desks)),
        ];

    public OrderStatus? StatusOf(string id)
    {
        if (!_entries.TryGetValue(id, out Entry? entry))
            return null;
        return entry.Status == OrderStatus.Held && entry.Deadline <= Now ? OrderStatus.Expired : entry.Status;
    }

    /// <summary>A suite is two seats and a desk.</summary>
    public bool HasStockFor(string good) => good == "seat" ? Stock[0].Left >= 1 : Stock[0].Left >= 2 && Stock[1].Left >= 1;

    /// <summary>Why a request is refused, or null; and whether it had been done before. A bid is sold at the price that it faced.</summary>
    public (RefusalReason? Refusal, bool IsRepeat) Take(SaleRequest request, Reply reply)
    {
        string id = request.Id!;
        if (request is BidRequest or OrderRequest && _entries.TryGetValue(id, out Entry? known))
            return ReferenceEquals(known.Request, request) ? (null, true) : (RefusalReason.IdConflict, false);
        if (request is BidRequest bid)
            return Sell(bid, reply);
        if (request is OrderRequest order)
            return (Place(order), false);
        return StatusOf(id) is { } status ? Change(request, status) : (RefusalReason.UnknownId, false);
    }

    private (RefusalReason?, bool) Sell(BidRequest request, Reply reply)
    {
        string good = request.Bid.Group == 0 ? "seat" : "suite";
        double? price = reply.Answer?.Receipt.Offer?.Prices is [var only] ? only.Price : null;
        Assert.True(price is null || HasStockFor(good), $"A {good} was offered with too little stock.");

        // Nobody pays more for a seat than a fan does, so one that is left is never withheld from her.
        Assert.True(price is not null || good != "seat" || !HasStockFor(good), "A seat was withheld.");
        bool buys = request.Bid.Values[0] >= price;
        Add(request, buys ? good : null, buys ? price!.Value : 0, hold: null);
        return (null, false);
    }

    private RefusalReason? Place(OrderRequest request)
    {
        if (_entries.Values.Any(entry => entry.Request is OrderRequest other && other.Quote.Key == request.Quote.Key))
            return RefusalReason.QuoteUsed;
        if (Now >= request.Quote.Expires)
            return RefusalReason.QuoteExpired;
        if (!HasStockFor(request.Take[0]))
            return RefusalReason.SoldOut;
        Add(request, request.Take[0], request.Quote.Prices[0].Price, request.Hold);
        return null;
    }

    private (RefusalReason?, bool) Change(SaleRequest request, OrderStatus status)
    {
        bool isOver = status is OrderStatus.Cancelled or OrderStatus.Expired;
        if (request is ConfirmRequest && isOver)
            return (RefusalReason.NotHeld, false);
        bool changes = request is ConfirmRequest ? status == OrderStatus.Held : request is CancelRequest && !isOver;
        if (changes)
            _entries[request.Id!].Status = request is ConfirmRequest ? OrderStatus.Confirmed : OrderStatus.Cancelled;
        return (null, !changes);
    }

    private void Add(SaleRequest request, string? good, double payment, TimeSpan? hold)
    {
        var (seats, desks) = good switch
        {
            "seat" => (1, 0),
            "suite" => (2, 1),
            _ => (0, 0),
        };
        _entries[request.Id!] = new(request, seats, desks, (decimal)payment, Now + hold)
        {
            Status = hold is null ? OrderStatus.Confirmed : OrderStatus.Held,
        };
    }

    private IEnumerable<Entry> With(OrderStatus status) => _entries.Values.Where(entry => StatusOf(entry.Request.Id!) == status);

    private sealed record Entry(SaleRequest Request, int Seats, int Desks, decimal Payment, DateTimeOffset? Deadline)
    {
        public OrderStatus Status { get; set; }
    }
}
