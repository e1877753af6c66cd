using System.Text;
using System.Text.Json;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Sales;
using ExAnte.Host.Bids;
using ExAnte.Host.Ledgers;
using ExAnte.Host.Plans;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Runs;

/// <summary>Turns answers into a ledger's rows and back.</summary>
internal static class AnswerRows
{
    public static LedgerRow Write(long number, Answer answer, Footprint footprint) =>
        new(
            number,
            answer.Bid.Id!,
            answer.Bid.Group,
            Json(json => json.WritePerItem(null, answer.Receipt.Member, answer.Bid.Values)),
            $"[{string.Join(',', footprint.Absences.Select(run => $"[{run.Group},{run.Turns}]"))}]",
            $"[{string.Join(',', footprint.Taken.Select(taken => $"[{taken.Item},{taken.Bin},{taken.Units}]"))}]",
            Json(json =>
            {
                json.WriteStartObject();
                json.WriteAnswer(answer);
                json.WriteEndObject();
            })
        );

    /// <summary>Gives null for a row that <see cref="Write"/> did not make.</summary>
    public static (Answer Answer, Footprint Footprint)? Read(LedgerRow row, Roster roster)
    {
        try
        {
            Member member = roster.Members[row.Group];
            Bid bid = new(row.Group, row.Id, TermsJson.ReadPerItem(JsonElement.Parse(row.Bid), member));
            Footprint footprint = new(
                [.. JsonElement.Parse(row.Absences).EnumerateArray().Select(run => (run[0].GetInt32(), run[1].GetInt32()))],
                [
                    .. JsonElement
                        .Parse(row.Taken)
                        .EnumerateArray()
                        .Select(taken => (taken[0].GetInt32(), taken[1].GetInt32(), taken[2].GetInt32())),
                ]
            );
            return (new Answer(bid, AnswerJson.ReadReceipt(JsonElement.Parse(row.Answer), member)), footprint);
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
        JsonOutput.WriteValue(bytes, indented: false, value);
        return Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd('\n');
    }
}
