using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>Publishes the rule of a plan that collects all bids, so that a bidder could check her outcome.</summary>
internal static class RuleOutput
{
    private const int MostRows = 60;

    public static void Write(SealedPlan plan, TextOutput output)
    {
        output.Heading($"How the {plan.RuleName} settles the bids");
        output.Paragraph(plan.HowItSells);
        foreach (string step in plan.RuleInWords)
            output.Paragraph(step);
        foreach (RuleTable table in plan.RuleTables)
            WriteTable(table, output);
        output.Paragraph(
            $"'exante plan --composer {plan.Composer.Name} --output RULE.json' saves the whole rule, and 'exante run --rule' sells by it."
        );
    }

    /// <summary>Writes the field <c>rule</c>, which is null for a plan that serves buyers one at a time.</summary>
    public static void WriteRule(this Utf8JsonWriter json, Plan plan)
    {
        if (plan is not SealedPlan auction)
        {
            json.WriteNull("rule");
            return;
        }

        json.WriteStartObject("rule");
        json.WriteString("name", auction.RuleName);
        json.WriteString("inWords", string.Join(' ', auction.RuleInWords));
        json.WritePropertyName("saved");
        auction.WriteRule(json);
        json.WriteEndObject();
    }

    /// <summary>Writes the file, and gives a sentence on it.</summary>
    public static string Save(SealedPlan plan, OutputFile file)
    {
        file.WriteJson(plan.WriteRule);
        return $"Wrote the {plan.RuleName} to {file.Name}. Give it to 'exante run' with --rule.";
    }

    private static void WriteTable(RuleTable table, TextOutput output)
    {
        Column Header(string header, int place) =>
            new(char.ToUpperInvariant(header[0]) + header[1..], IsNumber: place >= table.NameColumns);
        string[][] rows = [.. table.Rows.Take(MostRows + 1)];
        if (rows.Length == 0)
            return;

        output.Heading(table.Title);
        output.Table([.. table.Headers.Select(Header)], rows.Take(MostRows));
        if (rows.Length > MostRows)
            output.Paragraph($"Shown are the first {Figures.Count(MostRows)} rows.");
    }
}
