using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Serving;

/// <summary>Records answered bids, and finds their answers again.</summary>
internal static class BidRecords
{
    public static void Record(this Ledger ledger, Answer answer, Effect effect)
    {
        LedgerEntry entry = new(LedgerSchema.Bid, answer.Bid.Id, ledger.Now.ToUnixTimeMilliseconds(), answer.Receipt.Payment, effect)
        {
            Request = ledger.IsStored ? RequestOf(answer.Bid, answer.Receipt.Kind) : null,
            Answer = ledger.IsStored ? RecordJson.Write(json => json.WriteAnswer(answer)) : null,
        };
        ledger.Record(entry);
    }

    /// <summary>The answer that this bid was given before, or null if its id is new.</summary>
    public static Answer? FindAnswer(this Ledger ledger, Bid bid, BuyerKind kind)
    {
        if (bid.Id is null || ledger.Find(bid.Id) is not { } order)
            return null;
        string id = Phrases.Quote(bid.Id);
        if (!ledger.IsStored)
            throw Conflict($"duplicate id {id}. Give each bid its own, or use --ledger to have a repeated bid answered again.");
        if (!order.IsBid)
            throw Conflict($"the id {id} belongs to an order. Give the bid an id of its own.");
        try
        {
            JsonElement request = JsonElement.Parse(order.Opening.Request!);
            if (order.Buyer != kind.Name || BidTime.Read(request) != bid.Time || !HasValues(request.GetProperty("values"), bid, kind))
            {
                throw Conflict(
                    $"the id {id} was already answered, for a different bid. "
                        + "Repeat that bid to see its answer, or give a new bid an id of its own."
                );
            }

            Receipt receipt =
                order.ReceiptFor(kind)
                ?? throw Conflict($"the id {id} was answered when the market listed other items for her. 'exante ledger' shows that sale.");
            return new Answer(bid, receipt) { IsCancelled = order.Status == OrderStatus.Cancelled };
        }
        catch (Exception error) when (DamagedLedgerException.IsSignOfDamage(error) || error is ArgumentException)
        {
            throw DamagedLedgerException.AtBid(ledger.Name, bid.Id);
        }
    }

    /// <summary>A ledger's bids with their answers, oldest first. Their values are not read.</summary>
    public static List<Answer> AnswersIn(this LedgerHistory history, CheckedMarket market, Action<string> warn)
    {
        Dictionary<string, BuyerKind> kinds = market.Kinds.ToDictionary(kind => kind.Name);
        List<Answer> answers = [];
        int outdated = 0;
        foreach (Order order in history.Orders.Where(order => order.IsBid))
        {
            if (kinds.TryGetValue(order.Buyer, out BuyerKind? kind) && order.ReceiptFor(kind) is { } receipt)
                answers.Add(new(new Bid(kind.Index, order.Id, []), receipt) { IsCancelled = order.Status == OrderStatus.Cancelled });
            else
                outdated++;
        }

        if (outdated > 0)
            warn($"The table leaves out {Figures.Count(outdated, "bid")} whose buyer or items the market now lacks. See 'exante ledger'.");
        return answers;
    }

    /// <summary>A recorded bid's answer; null for an order, or where it names an item that an amendment has taken from her.</summary>
    private static Receipt? ReceiptFor(this Order order, BuyerKind kind)
    {
        if (order.Opening.Answer is not { } text)
            return null;
        JsonElement answer = JsonElement.Parse(text);
        try
        {
            return AnswerJson.ReadReceipt(answer, kind);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static RefusedRequestException Conflict(string message) => new(RefusalReason.IdConflict, message);

    private static bool HasValues(JsonElement recorded, Bid bid, BuyerKind kind)
    {
        for (int item = 0; item < bid.Values.Length; item++)
        {
            if (bid.Values[item] != (recorded.TryGetProperty(kind.ItemName(item), out JsonElement value) ? value.GetDouble() : 0))
                return false;
        }

        return true;
    }

    private static string RequestOf(Bid bid, BuyerKind kind) =>
        RecordJson.Write(json =>
        {
            json.WriteString("buyer"u8, kind.Name);
            json.WritePerItem("values", kind, bid.Values);
            bid.Time?.Write(json);
        });
}
