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
        {
            json.WriteStartObject();
            json.WriteNumber("price"u8, terms.Menu[at].Payment);
            json.WritePerItem("items", member, terms.Menu[at].Units);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (gamma is { } share)
            json.WriteNumber("gamma"u8, share);
        if (terms.Note is not null)
            json.WriteString("note"u8, terms.Note);
    }

    public static Terms ReadTerms(JsonElement offer, Member member) =>
        new()
        {
            Prices =
            [
                .. offer
                    .GetProperty("prices")
                    .EnumerateArray()
                    .Select(price =>
                        (
                            ItemNamed(price.GetProperty("item").GetString(), member),
                            price.GetProperty("price").GetDouble(),
                            price.GetProperty("probability").GetDouble()
                        )
                    ),
            ],
            Menu =
            [
                .. offer
                    .GetProperty("menu")
                    .EnumerateArray()
                    .Select(entry => (entry.GetProperty("price").GetDouble(), ReadPerItem(entry.GetProperty("items"), member))),
            ],
            Note = offer.TryGetProperty("note", out JsonElement note) ? note.GetString() : null,
        };

    /// <summary>Writes a number for each of her items by name, leaving out the zeros. With no name, it writes a bare object.</summary>
    public static void WritePerItem(this Utf8JsonWriter json, string? name, Member member, IReadOnlyList<double> numbers)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartObject();
        for (int item = 0; item < numbers.Count; item++)
        {
            if (numbers[item] != 0)
                json.WriteNumber(member.ItemName(item), numbers[item]);
        }

        json.WriteEndObject();
    }

    public static double[] ReadPerItem(JsonElement byName, Member member)
    {
        double[] numbers = new double[member.Items.Length];
        foreach (JsonProperty item in byName.EnumerateObject())
            numbers[ItemNamed(item.Name, member)] = item.Value.GetDouble();
        return numbers;
    }

    private static int ItemNamed(string? name, Member member)
    {
        for (int item = 0; item < member.Items.Length; item++)
        {
            if (member.ItemName(item) == name)
                return item;
        }

        throw new JsonException($"'{member.Name}' has no item '{name}'.");
    }
}
