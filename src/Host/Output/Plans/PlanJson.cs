using System.Buffers;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

internal static class PlanJson
{
    private const int BuyersInBatch = 1024;

    public static void Write(SequentialPlan plan, Workers workers) =>
        JsonOutput.Write(json =>
        {
            json.WriteString("objective", plan.Market.Objective.Keyword());
            json.WriteString("composer", plan.Composer.Name);
            json.WriteString("reason", plan.Reason);
            json.WriteString("order", plan.Options.Order.Keyword());
            json.WriteString("truthfulness", plan.Truthfulness.Keyword());
            json.WriteBound(plan);
            json.WriteNumber("guarantee", plan.Guarantee);
            json.WriteNotes(PlanWording.Notes(plan));
            json.WriteObjects("samples", plan.Market.Samples, sample =>
            {
                json.WriteString("source", sample.Source);
                json.WriteNumber("size", sample.Size);
            });
            json.WriteObjects("items", plan.Market.Items, item =>
            {
                json.WriteString("name", item.Name);
                json.WriteNumber("supply", item.Supply);
                json.WriteNumberOrNull("gamma", plan.Gamma(item.Index));
                json.WriteNumberOrNull("shadowPrice", plan.Relaxed.ShadowPrices[item.Index]);
            });
            if (plan.HasOwnOrder)
                WriteOrderOfService(json, plan);
            json.WriteStartArray("buyers");
            if (json.Options.Indented || plan.Market.Kinds.Length <= BuyersInBatch)
                WriteBuyers(json, plan, plan.Market.Kinds, new ShownOffers(plan));
            else
                WriteBuyersInParallel(json, plan, workers);
            json.WriteEndArray();
        });

    /// <summary>Each thread words one batch at a time, so memory holds only those however many buyers there are.</summary>
    private static void WriteBuyersInParallel(Utf8JsonWriter json, SequentialPlan plan, Workers workers)
    {
        (ShownOffers Offers, ArrayBufferWriter<byte> Text)[] lanes =
        [
            .. Enumerable.Range(0, workers.Threads).Select(_ => (new ShownOffers(plan), new ArrayBufferWriter<byte>())),
        ];
        foreach (BuyerKind[][] batches in plan.Market.Kinds.Chunk(BuyersInBatch).Chunk(lanes.Length))
        {
            workers.For(batches.Length, lane =>
            {
                lanes[lane].Text.ResetWrittenCount();
                using Utf8JsonWriter part = new(lanes[lane].Text, json.Options with { SkipValidation = true });
                part.WriteStartArray();
                WriteBuyers(part, plan, batches[lane], lanes[lane].Offers);
                part.WriteEndArray();
            });
            foreach (var (_, text) in lanes.AsSpan(0, batches.Length))
                json.WriteRawValue(text.WrittenSpan[1..^1], skipInputValidation: true);
        }
    }

    private static void WriteBuyers(Utf8JsonWriter json, SequentialPlan plan, BuyerKind[] kinds, ShownOffers offers)
    {
        foreach (BuyerKind kind in kinds)
        {
            json.WriteStartObject();
            WriteBuyer(json, plan, kind, offers);
            json.WriteEndObject();
        }
    }

    private static void WriteOrderOfService(Utf8JsonWriter json, SequentialPlan plan)
    {
        json.WriteStartArray("orderOfService");
        foreach (BuyerKind kind in plan.Policy.Queue)
            json.WriteStringValue(kind.Name);
        json.WriteEndArray();
    }

    private static void WriteBuyer(Utf8JsonWriter json, SequentialPlan plan, BuyerKind kind, ShownOffers offers)
    {
        json.WriteString("name"u8, kind.Name);
        json.WriteString("model"u8, kind.Group.Entry.Model);
        json.WriteNumber("count"u8, kind.Count);
        json.WriteNumber("alpha"u8, kind.Alpha);
        json.WriteStartObject("caps"u8);
        for (int item = 0; item < kind.Items.Length; item++)
            json.WriteNumber(kind.ItemName(item), kind.Count == 0 ? 0 : plan.Relaxed.Allotments[kind.Index].Caps[item]);
        json.WriteEndObject();
        if (kind.Count == 0)
        {
            json.WriteNull("offer"u8);
            return;
        }

        json.WriteStartObject("offer"u8);
        json.WriteTerms(kind, offers.Usual(kind), plan.IsPostRounded(kind) ? plan.Gamma(kind.Items[0]) : null);
        if (plan.OffersFollowStock)
        {
            ReadOnlySpan<int> stock = offers.TypicalStock(kind);
            json.WriteStartObject("stock"u8);
            for (int item = 0; item < kind.Items.Length; item++)
                json.WriteNumber(kind.ItemName(item), stock[kind.Items[item]]);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
