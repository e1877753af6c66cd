using System.Buffers;
using System.Text.Json;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Running;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Plans;

internal static class PlanJson
{
    private const int BuyersInBatch = 1024;

    public static void Write(Plan plan, Workers workers) =>
        JsonOutput.Write(json =>
        {
            json.WriteString("objective", plan.Market.Objective.Keyword());
            json.WriteString("composer", plan.Composer.Keyword());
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
            if (plan.Composer == ComposerKind.Hybrid)
                WriteOrderOfService(json, plan);
            json.WriteStartArray("buyers");
            if (json.Options.Indented || plan.Roster.Members.Length <= BuyersInBatch)
                WriteBuyers(json, plan, plan.Roster.Members, new ShownOffers(plan));
            else
                WriteBuyersInParallel(json, plan, workers);
            json.WriteEndArray();
        });

    /// <summary>Each thread words one batch at a time, so memory holds only those however many buyers there are.</summary>
    private static void WriteBuyersInParallel(Utf8JsonWriter json, Plan plan, Workers workers)
    {
        (ShownOffers Offers, ArrayBufferWriter<byte> Text)[] lanes =
        [
            .. Enumerable.Range(0, workers.Threads).Select(_ => (new ShownOffers(plan), new ArrayBufferWriter<byte>())),
        ];
        foreach (Member[][] batches in plan.Roster.Members.Chunk(BuyersInBatch).Chunk(lanes.Length))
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

    private static void WriteBuyers(Utf8JsonWriter json, Plan plan, Member[] members, ShownOffers offers)
    {
        foreach (Member member in members)
        {
            json.WriteStartObject();
            WriteBuyer(json, plan, member, offers);
            json.WriteEndObject();
        }
    }

    private static void WriteOrderOfService(Utf8JsonWriter json, Plan plan)
    {
        json.WriteStartArray("orderOfService");
        foreach (Member member in plan.Policy.Queue)
            json.WriteStringValue(member.Name);
        json.WriteEndArray();
    }

    private static void WriteBuyer(Utf8JsonWriter json, Plan plan, Member member, ShownOffers offers)
    {
        json.WriteString("name"u8, member.Name);
        json.WriteString("model"u8, member.Group.Entry.Model);
        json.WriteNumber("count"u8, member.Count);
        json.WriteNumber("alpha"u8, member.Alpha);
        json.WriteStartObject("caps"u8);
        for (int item = 0; item < member.Items.Length; item++)
            json.WriteNumber(member.ItemName(item), member.Count == 0 ? 0 : plan.Relaxed.Allotments[member.Index].Caps[item]);
        json.WriteEndObject();
        if (member.Count == 0)
        {
            json.WriteNull("offer"u8);
            return;
        }

        json.WriteStartObject("offer"u8);
        json.WriteTerms(member, offers.Usual(member), plan.IsPostRounded(member) ? plan.Gamma(member.Items[0]) : null);
        if (plan.Composer == ComposerKind.Dynamic)
        {
            ReadOnlySpan<int> stock = offers.TypicalStock(member);
            json.WriteStartObject("stock"u8);
            for (int item = 0; item < member.Items.Length; item++)
                json.WriteNumber(member.ItemName(item), stock[member.Items[item]]);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
