using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Serving;

/// <summary>Turns quotes into orders, and confirms and cancels those. It works inside a ledger's transaction.</summary>
internal sealed class OrderTaker(Ledger ledger, Sale sale, Admission admission)
{
    public Reply Place(OrderRequest request)
    {
        var (id, quote, take, hold) = request;
        string asked = RequestOf(request);
        if (ledger.Find(id) is { } known)
        {
            if (known.Opening.Quote == quote.Key && known.Opening.Request == asked)
                return new() { Order = known, IsRepeat = true };
            throw new RefusedRequestException(
                RefusalReason.IdConflict,
                $"the id {Phrases.Quote(id)} was already used, for a different request. Give a new order an id of its own."
            );
        }

        admission.RequireOpen();
        if (ledger.IsUsed(quote.Key))
            throw new RefusedRequestException(RefusalReason.QuoteUsed, "that quote was already used for another order. Ask for a new one.");
        if (ledger.Now >= quote.Expires)
            throw new RefusedRequestException(RefusalReason.QuoteExpired, "that quote has expired. Ask for a new one.");

        double payment = ExactSum.Of(take.Select(name => PriceIn(quote, name)));
        long? milliseconds = hold is null ? null : (long)Math.Ceiling(hold.Value.TotalMilliseconds);
        Effect effect = EffectOf(quote, take, payment) with { HoldMilliseconds = milliseconds };
        foreach (var (item, units) in effect.Uses)
        {
            if (sale.Stock.Left(item) < units)
                throw SoldOut(item);
        }

        string kind = hold is null ? LedgerSchema.Order : LedgerSchema.Hold;
        LedgerEntry entry = new(kind, id, ledger.Now.ToUnixTimeMilliseconds(), payment, effect)
        {
            Quote = quote.Key,
            Request = asked,
        };
        ledger.Record(entry);
        return new() { Order = Order.Of(entry) };
    }

    public Reply Confirm(string id)
    {
        Order order = Find(id);
        return order.Status switch
        {
            OrderStatus.Held => new() { Order = ledger.Change(order, LedgerSchema.Confirm) },
            OrderStatus.Confirmed => new() { Order = order, IsRepeat = true },
            _ => throw new RefusedRequestException(
                RefusalReason.NotHeld,
                $"the order {Phrases.Quote(id)} is {order.Status.Keyword()}, so it cannot be confirmed. Ask for a new quote."
            ),
        };
    }

    public Reply Cancel(string id)
    {
        Order order = Find(id);
        return order.Status is OrderStatus.Held or OrderStatus.Confirmed
            ? new() { Order = ledger.Change(order, LedgerSchema.Cancel) }
            : new() { Order = order, IsRepeat = true };
    }

    public Order Find(string id) =>
        ledger.Find(id) ?? throw new RefusedRequestException(RefusalReason.UnknownId, $"no bid or order has the id {Phrases.Quote(id)}.");

    private static RefusedRequestException BadChoice(string message) => new(RefusalReason.BadChoice, message);

    private static RefusedRequestException SoldOut(string item) =>
        new(RefusalReason.SoldOut, $"too little of {Phrases.Quote(item)} is left. Ask for a new quote.");

    private static double PriceIn(Quotation quote, string name)
    {
        foreach (var (item, price) in quote.Prices)
        {
            if (item == name)
                return price;
        }

        string offered = quote.Prices.Count == 0 ? "nothing" : Phrases.List(quote.Prices.Select(price => price.Item));
        throw BadChoice($"the quote has no price for {Phrases.Quote(name)}. It offers {offered}.");
    }

    private static string RequestOf(OrderRequest request) =>
        RecordJson.Write(json =>
        {
            json.WriteStartArray("take"u8);
            foreach (string name in request.Take.Order(StringComparer.Ordinal))
                json.WriteStringValue(name);
            json.WriteEndArray();
            if (request.Hold is { } hold)
                json.WriteNumber("hold"u8, hold.TotalSeconds);
        });

    private Effect EffectOf(Quotation quote, IReadOnlyList<string> take, double payment)
    {
        const string amended = "The sale has been amended; ask for a new quote.";
        BuyerKind kind = sale.KindNamed(quote.Buyer) ?? throw BadChoice($"the market has no buyer {Phrases.Quote(quote.Buyer)}. {amended}");
        int[] units = new int[kind.Items.Length];
        foreach (string name in take)
        {
            int item = Enumerable.Range(0, units.Length).FirstOrDefault(local => kind.ItemName(local) == name, -1);
            if (item < 0)
                throw BadChoice($"the market does not list {Phrases.Quote(name)} for {Phrases.Quote(kind.Name)}. {amended}");
            if (++units[item] > 1)
                throw BadChoice($"the order takes {Phrases.Quote(name)} twice, but a quote is for one unit of each.");
        }

        if (take.Count == 0)
            throw BadChoice("the order takes nothing. A buyer who declines needs no order.");
        if (!kind.Ask(() => kind.Buyer.Allows(units)))
            throw BadChoice($"the model of {Phrases.Quote(kind.Name)} does not allow her {Phrases.List(take)} in one order.");
        if (payment > kind.Budget)
            throw BadChoice($"the order costs {Phrases.Figure(payment)}, above her budget of {Phrases.Figure(kind.Budget)}. Take less.");
        return Purchases.EffectOf(sale.Plan.Market, kind, units);
    }
}
