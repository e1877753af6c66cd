using System.Text;
using System.Text.Json;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>Turns answers into a ledger's rows and back.</summary>
internal static class AnswerRows
{
    public static LedgerRow Write(long number, Answer answer, TurnRecord record) =>
        new(
            number,
            answer.Bid.Id!,
            answer.Bid.Group,
            Json(json => json.WritePerItem(null, answer.Receipt.Kind, answer.Bid.Values)),
            $"[{string.Join(',', record.Absences.Select(run => $"[{run.Group},{run.Turns}]"))}]",
            $"[{string.Join(',', record.Taken.Select(taken => $"[{taken.Item},{taken.Bin},{taken.Units}]"))}]",
            Json(json =>
            {
                json.WriteStartObject();
                json.WriteAnswer(answer);
                json.WriteEndObject();
            })
        );

    /// <summary>Gives null for a row that <see cref="Write"/> did not make.</summary>
    public static (Answer Answer, TurnRecord Record)? Read(LedgerRow row, CheckedMarket market)
    {
        try
        {
            BuyerKind kind = market.Kinds[row.Group];
            Bid bid = new(row.Group, row.Id, TermsJson.ReadPerItem(JsonElement.Parse(row.Bid), kind));
            TurnRecord record = new(
                [.. JsonElement.Parse(row.Absences).EnumerateArray().Select(run => (run[0].GetInt32(), run[1].GetInt32()))],
                [
                    .. JsonElement
                        .Parse(row.Taken)
                        .EnumerateArray()
                        .Select(taken => (taken[0].GetInt32(), taken[1].GetInt32(), taken[2].GetInt32())),
                ]
            );
            return (new Answer(bid, AnswerJson.ReadReceipt(JsonElement.Parse(row.Answer), kind)), record);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or IndexOutOfRangeException
            )
        {
            return null;
        }
    }

    private static string Json(Action<Utf8JsonWriter> value)
    {
        using MemoryStream bytes = new();
        JsonText.Write(bytes, indented: false, value);
        return Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd('\n');
    }
}
