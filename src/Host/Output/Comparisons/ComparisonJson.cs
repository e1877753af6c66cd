using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;

namespace ExAnte.Host.Output.Comparisons;

internal static class ComparisonJson
{
    public static void Write(Utf8JsonWriter json, Comparison comparison)
    {
        json.WriteObjective(comparison.Plan.Market);
        json.WriteBound(comparison.Plan);
        json.WriteNumber("trials", comparison.Trials);
        json.WriteNumber("seed", comparison.Seed);
        json.WriteString("bestComposer", comparison.BestComposer?.Name);
        json.WriteObjects("rows", comparison.Rows, row => WriteRow(json, comparison, row));
        json.WriteObjects("leftOut", comparison.LeftOut, absent =>
        {
            json.WriteString("name", absent.Name);
            json.WriteString("reason", absent.Reason);
        });
        json.WriteNotes(ComparisonWords.Notes(comparison));
    }

    private static void WriteRow(Utf8JsonWriter json, Comparison comparison, ComparisonRow row)
    {
        json.WriteString("name", row.Name);
        json.WriteNumber("mean", row.Tally.Mean);
        json.WriteNumber("standardError", row.Tally.StandardError);
        json.WriteNumberOrNull("guarantee", row.Guarantee);
        json.WriteNumberOrNull("guaranteeConfidence", row.Plan?.GuaranteeConfidence);
        json.WriteNumberOrNull("shareOfBound", comparison.ShareOfBound(row.Tally.Mean));
        json.WriteString("truthfulness", row.Truthfulness?.Keyword());
        if (row.IsLiveComposer)
            return;
        var lead = comparison.Lead(row);
        json.WriteNumber("lead", lead.Mean);
        json.WriteNumber("leadStandardError", lead.StandardError);
        json.WriteBoolean("wins", comparison.Standing(row) > 0);
        json.WriteBoolean("outsideBoundClass", row.IsOutsideClass);
        if (row.Prices is not { } found)
            return;
        json.WriteStartObject("prices");
        foreach (var (item, price) in comparison.Plan.Market.ItemsAndProducts.Zip(found.Prices))
            json.WriteNumberOrNull(item.Name, price);
        json.WriteEndObject();
    }
}
