using System.Buffers;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Plans;

/// <summary>A plan's field <c>buyers</c>. An instance belongs to one thread.</summary>
internal sealed class BuyersJson(Plan plan)
{
    private const int BuyersInBatch = 1024;

    private readonly ShownOffers? _offers = plan is SequentialPlan sequential ? new(sequential) : null;
    private readonly bool _offersFollowStock = plan is SequentialPlan { OffersFollowStock: true };

    public static void Write(Utf8JsonWriter json, Plan plan, Workers workers)
    {
        json.WriteStartArray("buyers");
        if (json.Options.Indented || plan.Market.Kinds.Length <= BuyersInBatch)
            new BuyersJson(plan).WriteAll(json, plan.Market.Kinds);
        else
            WriteInParallel(json, plan, workers);
        json.WriteEndArray();
    }

    /// <summary>Each thread words one batch at a time, so memory holds only those however many buyers there are.</summary>
    private static void WriteInParallel(Utf8JsonWriter json, Plan plan, Workers workers)
    {
        (BuyersJson Writer, ArrayBufferWriter<byte> Text)[] lanes =
        [
            .. Enumerable.Range(0, workers.Threads).Select(_ => (new BuyersJson(plan), new ArrayBufferWriter<byte>())),
        ];
        foreach (BuyerKind[][] batches in plan.Market.Kinds.Chunk(BuyersInBatch).Chunk(lanes.Length))
        {
            workers.For(batches.Length, lane =>
            {
                lanes[lane].Text.ResetWrittenCount();
                using Utf8JsonWriter part = new(lanes[lane].Text, json.Options with { SkipValidation = true });
                part.WriteStartArray();
                lanes[lane].Writer.WriteAll(part, batches[lane]);
                part.WriteEndArray();
            });
            foreach (var (_, text) in lanes.AsSpan(0, batches.Length))
                json.WriteRawValue(text.WrittenSpan[1..^1], skipInputValidation: true);
        }
    }

    private void WriteAll(Utf8JsonWriter json, BuyerKind[] kinds)
    {
        foreach (BuyerKind kind in kinds)
        {
            json.WriteStartObject();
            WriteBuyer(json, kind);
            json.WriteEndObject();
        }
    }

    private void WriteBuyer(Utf8JsonWriter json, BuyerKind kind)
    {
        json.WriteString("name"u8, kind.Name);
        json.WriteString("model"u8, kind.Group.Entry.Model);
        json.WriteNumber("count"u8, kind.Count);
        if (plan.Market.Season is not null)
            json.WriteNumber("arrivals"u8, kind.Expected);
        json.WriteNumber("alpha"u8, kind.Alpha);
        json.WriteStartObject("caps"u8);
        for (int item = 0; item < kind.Items.Length; item++)
            json.WriteNumber(kind.ItemName(item), kind.Expected == 0 ? 0 : plan.Relaxed.Allotments[kind.Index].Caps[item]);
        json.WriteEndObject();
        if (kind.Expected == 0 || _offers is null)
        {
            json.WriteNull("offer"u8);
            return;
        }

        json.WriteStartObject("offer"u8);
        json.WriteTerms(kind, _offers.Usual(kind), plan.IsPostRounded(kind) ? plan.Gamma(kind.Items[0]) : null);
        if (_offersFollowStock)
            WriteSituation(json, _offers.FirstTurn(kind));
        json.WriteEndObject();
    }

    private void WriteSituation(Utf8JsonWriter json, Turn turn)
    {
        ReadOnlySpan<int> stock = _offers!.Typical.At(turn);
        json.WriteStartObject("stock"u8);
        foreach (int item in plan.Market.Products.Count == 0 ? turn.Kind.Items : turn.Kind.ItemsUsed())
            json.WriteNumber(plan.Market.Items[item].Name, stock[item]);
        json.WriteEndObject();
        if (plan.Market.Season is not { } season)
            return;
        if (season.Start is null)
            json.WriteNumber("time"u8, SeasonTimes.Number(season, turn.Moment.Time));
        else
            json.WriteString("time"u8, SeasonTimes.Date(season, turn.Moment.Time));
    }
}
