using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Plans;

/// <summary>The JSON fields that mean the same in every command. Each figure comes with what qualifies it.</summary>
internal static class PlanFields
{
    /// <summary>Writes <c>objective</c> and <c>measure</c>.</summary>
    public static void WriteObjective(this Utf8JsonWriter json, CheckedMarket market)
    {
        json.WriteString("objective", market.Objective.Keyword());
        json.WriteString("measure", market.Measure());
    }

    /// <summary>Writes <c>bound</c>, <c>boundClass</c>, <c>ceiling</c> and <c>ceilingClass</c>.</summary>
    public static void WriteBound(this Utf8JsonWriter json, Plan plan)
    {
        json.WriteNumber("bound", plan.Bound);
        json.WriteString("boundClass", BoundCoverage.Of(plan.Market));
        json.WriteNumberOrNull("ceiling", plan.Ceiling?.Value);
        json.WriteString("ceilingClass", plan.Ceiling?.Class);
    }

    /// <summary>Writes <c>guarantee</c> and <c>guaranteeConfidence</c>.</summary>
    public static void WriteGuarantee(this Utf8JsonWriter json, Plan plan)
    {
        json.WriteNumber("guarantee", plan.Guarantee);
        json.WriteNumberOrNull("guaranteeConfidence", plan.GuaranteeConfidence);
    }

    public static void WriteNotes(this Utf8JsonWriter json, IEnumerable<string> notes)
    {
        json.WriteStartArray("notes");
        foreach (string note in notes)
            json.WriteStringValue(note);
        json.WriteEndArray();
    }
}
