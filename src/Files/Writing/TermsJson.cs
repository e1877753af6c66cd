using System.Text.Json;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Files.Writing;

/// <summary>The one JSON form of an offer, for plans and for sales.</summary>
internal static class TermsJson
{
    /// <summary>Writes an offer's fields. Gamma is given for a buyer who is post-rounded.</summary>
    public static void WriteTerms(this Utf8JsonWriter json, BuyerKind kind, Terms terms, double? gamma)
    {
        json.WriteStartArray("prices"u8);
        for (int at = 0; at < terms.Prices.Count; at++)
        {
            var (item, price, probability) = terms.Prices[at];
            json.WriteStartObject();
            json.WriteString("item"u8, kind.ItemName(item));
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
            json.WritePerItem("items", kind, terms.Menu[at].Units);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (gamma is { } share)
            json.WriteNumber("gamma"u8, share);
        if (terms.Note is not null)
            json.WriteString("note"u8, terms.Note);
    }

    public static Terms ReadTerms(JsonElement offer, BuyerKind kind) =>
        new()
        {
            Prices =
            [
                .. offer
                    .GetProperty("prices")
                    .EnumerateArray()
                    .Select(price =>
                        (
                            ItemNamed(price.GetProperty("item").GetString(), kind),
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
                    .Select(entry => (entry.GetProperty("price").GetDouble(), ReadPerItem(entry.GetProperty("items"), kind))),
            ],
            Note = offer.TryGetProperty("note", out JsonElement note) ? note.GetString() : null,
        };

    /// <summary>Writes a number for each of her items by name, leaving out the zeros. With no name, it writes a bare object.</summary>
    public static void WritePerItem(this Utf8JsonWriter json, string? name, BuyerKind kind, IReadOnlyList<double> numbers)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartObject();
        for (int item = 0; item < numbers.Count; item++)
        {
            if (numbers[item] != 0)
                json.WriteNumber(kind.ItemName(item), numbers[item]);
        }

        json.WriteEndObject();
    }

    public static double[] ReadPerItem(JsonElement byName, BuyerKind kind)
    {
        double[] numbers = new double[kind.Items.Length];
        foreach (JsonProperty item in byName.EnumerateObject())
            numbers[ItemNamed(item.Name, kind)] = item.Value.GetDouble();
        return numbers;
    }

    private static int ItemNamed(string? name, BuyerKind kind)
    {
        for (int item = 0; item < kind.Items.Length; item++)
        {
            if (kind.ItemName(item) == name)
                return item;
        }

        throw new JsonException($"'{kind.Name}' has no item '{name}'.");
    }
}
