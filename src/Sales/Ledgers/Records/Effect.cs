using System.Text.Json;

namespace ExAnte.Sales.Ledgers.Records;

/// <summary>How a record moves a sale on: enough to rebuild the sale without drawing anything again.</summary>
/// <remarks>It names items and buyers, since an amended market may list them in another order.</remarks>
/// <param name="Buyer">Whose bid or order it is.</param>
/// <param name="Items">The items and products that she was given.</param>
/// <param name="Uses">The stock that they take.</param>
internal sealed record Effect(string Buyer, (string Name, int Units)[] Items, (string Name, int Units)[] Uses)
{
    /// <summary>The part of that stock that came from other bins than an item's first.</summary>
    public (string Item, int Bin, int Units)[] Bins { get; init; } = [];

    /// <summary>The turns that passed with no bid just before this bid, in order.</summary>
    public (string Buyer, int Turns)[] Absences { get; init; } = [];

    /// <summary>A bid's time since the start of the season.</summary>
    public double? Time { get; init; }

    public long? HoldMilliseconds { get; init; }

    /// <summary>What her model says that serving her costs, apart from the items' own cost.</summary>
    public double CostToServe { get; init; }

    public static Effect Parse(string text)
    {
        using JsonDocument document = JsonDocument.Parse(text);
        JsonElement effect = document.RootElement;
        var items = ReadUnits(effect.GetProperty("items"u8));
        string buyer = ReadName(effect.GetProperty("buyer"u8));
        return new Effect(buyer, items, effect.TryGetProperty("uses"u8, out JsonElement uses) ? ReadUnits(uses) : items)
        {
            Bins = ReadList(effect, "bins"u8, bin => (ReadName(bin[0]), ReadCount(bin[1]), ReadCount(bin[2]))),
            Absences = ReadList(effect, "absences"u8, run => (ReadName(run[0]), ReadCount(run[1]))),
            Time = effect.TryGetProperty("time"u8, out JsonElement time) ? time.GetDouble() : null,
            HoldMilliseconds = effect.TryGetProperty("hold"u8, out JsonElement hold) ? hold.GetInt64() : null,
            CostToServe = effect.TryGetProperty("costToServe"u8, out JsonElement cost) ? cost.GetDouble() : 0,
        };
    }

    public static (string Name, int Units)[] ReadUnits(JsonElement byName) =>
        [.. byName.EnumerateObject().Select(item => (item.Name, ReadCount(item.Value)))];

    public string ToJson() =>
        RecordJson.Write(json =>
        {
            json.WriteString("buyer"u8, Buyer);
            json.WriteUnits("items", Items);
            if (!Uses.SequenceEqual(Items))
                json.WriteUnits("uses", Uses);
            WriteList(json, "bins", Bins, bin => (bin.Item, [bin.Bin, bin.Units]));
            WriteList(json, "absences", Absences, run => (run.Buyer, [run.Turns]));
            if (Time is { } time)
                json.WriteNumber("time"u8, time);
            if (HoldMilliseconds is { } hold)
                json.WriteNumber("hold"u8, hold);
            if (CostToServe > 0)
                json.WriteNumber("costToServe"u8, CostToServe);
        });

    private static string ReadName(JsonElement name) => name.GetString() ?? throw new FormatException();

    private static int ReadCount(JsonElement count) => count.GetInt32() > 0 ? count.GetInt32() : throw new FormatException();

    private static T[] ReadList<T>(JsonElement effect, ReadOnlySpan<byte> name, Func<JsonElement, T> read) =>
        effect.TryGetProperty(name, out JsonElement list) ? [.. list.EnumerateArray().Select(read)] : [];

    private static void WriteList<T>(Utf8JsonWriter json, string name, T[] list, Func<T, (string Name, int[] Numbers)> split)
    {
        if (list.Length == 0)
            return;
        json.WriteStartArray(name);
        foreach (var (label, numbers) in list.Select(split))
        {
            json.WriteStartArray();
            json.WriteStringValue(label);
            Array.ForEach(numbers, json.WriteNumberValue);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
