using System.Text.Json;
using ExAnte.Engine.Buyers;

namespace ExAnte.Host.Plans;

/// <summary>The one JSON form of an offer, for plans and for sales.</summary>
internal static class TermsJson
{
    /// <summary>Writes an offer's fields. Gamma is given for a buyer who is post-rounded.</summary>
    public static void WriteTerms(this Utf8JsonWriter json, Member member, Terms terms, double? gamma)
    {
        json.WriteStartArray("prices"u8);
        for (int at = 0; at < terms.Prices.Count; at++)
        {
            var (item, price, probability) = terms.Prices[at];
            json.WriteStartObject();
            json.WriteString("item"u8, member.ItemName(item));
            json.WriteNumber("price"u8, price);
            json.WriteNumber("probability"u8, probability);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("menu"u8);
        for (int at = 0; at < terms.Menu.Count; at++)
            WriteEntry(json, member, terms.Menu[at].Payment, terms.Menu[at].Units);
        json.WriteEndArray();
        if (gamma is { } share)
            json.WriteNumber("gamma"u8, share);
        if (terms.Note is not null)
            json.WriteString("note"u8, terms.Note);
    }

    private static void WriteEntry(Utf8JsonWriter json, Member member, double price, IReadOnlyList<double> units)
    {
        json.WriteStartObject();
        json.WriteNumber("price"u8, price);
        json.WriteStartObject("items"u8);
        for (int item = 0; item < units.Count; item++)
        {
            if (units[item] > 0)
                json.WriteNumber(member.ItemName(item), units[item]);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
