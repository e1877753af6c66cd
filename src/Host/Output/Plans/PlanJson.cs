using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

internal static class PlanJson
{
    public static void Write(Plan plan, Workers workers) =>
        JsonOutput.Write(json =>
        {
            CheckedMarket market = plan.Market;
            json.WriteObjective(market);
            json.WriteString("composer", plan.Composer.Name);
            json.WriteString("reason", plan.Reason);
            json.WriteString("order", market.Season is null ? plan.Options.Order.Keyword() : null);
            WriteSeason(json, market.Season);
            json.WriteString("truthfulness", plan.Truthfulness.Keyword());
            json.WriteBound(plan);
            json.WriteGuarantee(plan);
            json.WriteNotes(PlanNotes.All(plan));
            json.WriteObjects("samples", market.Samples, sample =>
            {
                json.WriteString("source", sample.Source);
                json.WriteNumber("size", sample.Size);
                json.WriteBoolean("cautious", sample.Risk is not null);
            });
            json.WriteObjects("items", market.Items, item => WriteItem(json, plan, item));
            json.WriteObjects("products", market.Products, product => WriteProduct(json, market, product));
            if (plan is SequentialPlan { HasOwnOrder: true } ordered)
                WriteOrderOfService(json, ordered);
            json.WriteRule(plan);
            BuyersJson.Write(json, plan, workers);
        });

    private static void WriteSeason(Utf8JsonWriter json, Season? season)
    {
        if (season is null)
        {
            json.WriteNull("season");
            return;
        }

        json.WriteStartObject("season");
        json.WriteNumber(season.HasPeriods ? "periods" : "length", season.Length);
        if (season.Start is not null)
        {
            json.WriteString("from", SeasonTimes.Date(season, 0));
            json.WriteString("to", SeasonTimes.Date(season, season.Length));
        }

        json.WriteEndObject();
    }

    private static void WriteItem(Utf8JsonWriter json, Plan plan, Item item)
    {
        json.WriteString("name", item.Name);
        json.WriteNumber("supply", item.Supply);
        json.WriteNumberOrNull("gamma", plan.Gamma(item.Index));
        json.WriteNumberOrNull("shadowPrice", plan.Relaxed.UnitWorths[item.Index]);
        json.WriteNumberOrNull("bidPrice", BidPrices.Opening(plan, item));
    }

    private static void WriteProduct(Utf8JsonWriter json, CheckedMarket market, Item product)
    {
        json.WriteString("name", product.Name);
        json.WriteStartObject("uses");
        foreach (var (item, units) in product.Uses)
            json.WriteNumber(market.Items[item].Name, units);
        json.WriteEndObject();
    }

    private static void WriteOrderOfService(Utf8JsonWriter json, SequentialPlan plan)
    {
        json.WriteStartArray("orderOfService");
        foreach (BuyerKind kind in plan.Policy.Queue)
            json.WriteStringValue(kind.Name);
        json.WriteEndArray();
    }
}
