using System.Text.Json;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Files.Writing;

namespace ExAnte.Sales.Serving;

/// <summary>The JSON of one sale: an element of <c>sales</c>, a line of a live sale, and what a ledger keeps.</summary>
internal static class AnswerJson
{
    public static void WriteAnswer(this Utf8JsonWriter json, Answer answer)
    {
        var (kind, turn, units, payment, chances, offer, gamma) = answer.Receipt;
        json.WriteString("buyer"u8, kind.Name);
        json.WriteString("id"u8, answer.Bid.Id);
        json.WritePerItem("items", kind, Array.ConvertAll(units, count => (double)count));
        json.WriteNumber("payment"u8, payment);
        json.WriteNumber("turn"u8, turn);
        if (answer.IsCancelled)
            json.WriteBoolean("cancelled"u8, true);
        answer.Receipt.Time?.Write(json);
        json.WritePerItem("chances", kind, chances);
        if (offer is null)
        {
            json.WriteNull("offer"u8);
            return;
        }

        json.WriteStartObject("offer"u8);
        json.WriteTerms(kind, offer, gamma);
        json.WriteEndObject();
    }

    /// <summary>Reads what <see cref="WriteAnswer"/> wrote in any release.</summary>
    public static Receipt ReadReceipt(JsonElement answer, BuyerKind kind)
    {
        JsonElement offer = answer.GetProperty("offer");
        bool wasOffered = offer.ValueKind != JsonValueKind.Null;
        return new Receipt(
            kind,
            answer.GetProperty("turn").GetInt64(),
            Array.ConvertAll(TermsJson.ReadPerItem(answer.GetProperty("items"), kind), count => (int)count),
            answer.GetProperty("payment").GetDouble(),
            TermsJson.ReadPerItem(answer.GetProperty("chances"), kind),
            wasOffered ? TermsJson.ReadTerms(offer, kind) : null,
            wasOffered && offer.TryGetProperty("gamma", out JsonElement gamma) ? gamma.GetDouble() : null
        )
        {
            Time = BidTime.Read(answer),
        };
    }
}
