using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;

namespace ExAnte.Files.Bids;

/// <summary>A line of live bids: its bid or else its error, and its id wherever that could be read.</summary>
internal readonly record struct BidLine(Bid? Bid, string? Id, string? Error);

/// <summary>Checks one JSON line at a time. It knows nothing of earlier lines: turns and repeated ids belong to the sale.</summary>
internal sealed class BidLineReader(Market market, bool requireIds, Action<string> warn)
{
    private const string Example = """{"buyer": "name", "id": "b1", "values": {"item": 10}}""";

    private static readonly string[] Keys = ["buyer", "id", "values"];

    private readonly Bidders _bidders = new(market, warn);
    private readonly double[] _byItem = new double[market.Items.Count];

    /// <summary>Reads the lines of a stream as they arrive, never waiting for more than one. Blank lines are passed over.</summary>
    public IEnumerable<BidLine> ReadAll(Stream input) =>
        LiveLines.Read(input).Where(line => !string.IsNullOrWhiteSpace(line)).Select(Parse);

    public BidLine Parse(string line)
    {
        if (line.Length > Limits.LineLength)
            return new(null, null, $"the line is longer than the limit of {Phrases.Figure(Limits.LineLength)} characters.");

        string? id = null;
        try
        {
            using JsonDocument document = JsonDocument.Parse(line.AsMemory().TrimStart('\uFEFF'));
            JsonElement bid = document.RootElement;
            if (bid.ValueKind != JsonValueKind.Object)
                throw new InputException($"a bid is one JSON object, such as {Example}.");
            id = ReadId(bid);
            return new(ReadBid(bid, id), id, null);
        }
        catch (InputException refusal)
        {
            return new(null, id, refusal.Message);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // The last two are how the JSON reader refuses half of a surrogate pair.
            string near = error is JsonException { BytePositionInLine: long at } ? $" near byte {at + 1}" : "";
            return new(null, id, $"the line is not valid JSON{near}. Write one object on each line, such as {Example}.");
        }
    }

    private static string? ReadId(JsonElement bid)
    {
        JsonElement[] ids = [.. bid.EnumerateObject().Where(property => property.Name == "id").Select(property => property.Value)];
        return ids switch
        {
            [] or [{ ValueKind: JsonValueKind.Null }] => null,
            [{ ValueKind: JsonValueKind.String } text] => text.GetString()!.Trim() is { Length: > 0 } id ? id : null,
            [{ ValueKind: JsonValueKind.Number } number] => number.GetRawText(),
            [_] => throw new InputException("'id' must be text."),
            _ => throw new InputException("duplicate key 'id'. Keep one of them."),
        };
    }

    private Bid ReadBid(JsonElement bid, string? id)
    {
        HashSet<string> seen = [];
        foreach (string key in bid.EnumerateObject().Select(property => property.Name))
        {
            if (!Keys.Contains(key))
                throw new InputException(
                    $"unknown key {Phrases.Quote(key)}.{(LooseText.Key(key) == "budget" ? $" {Bidders.PublicBudgets}" : Spelling.Suggest(key, Keys, "The keys are"))}"
                );
            if (!seen.Add(key))
                throw new InputException($"duplicate key '{key}'. Keep one of them.");
        }

        if (id is null && requireIds)
            throw new InputException($"the bid has no 'id'. {Bidders.IdNeeded}");
        if (!bid.TryGetProperty("buyer", out JsonElement buyer) || buyer.ValueKind != JsonValueKind.String)
            throw new InputException($"'buyer' must be the name of a buyer, as in {Example}.");
        int group = _bidders.Find(buyer.GetString()!);
        if (group < 0)
            throw new InputException(_bidders.ExplainUnknown(buyer.GetString()!));
        if (!bid.TryGetProperty("values", out JsonElement listed) || listed.ValueKind != JsonValueKind.Object)
            throw new InputException($"'values' must map items to numbers, as in {Example}.");

        Dictionary<int, double> values = ReadValues(listed);
        foreach (var (item, value) in values)
            _byItem[item] = value;
        return _bidders.Take(group, id, _byItem, [.. values.Keys], () => id is null ? "A bid" : $"Bid {Phrases.Quote(id)}");
    }

    private Dictionary<int, double> ReadValues(JsonElement listed)
    {
        Dictionary<int, double> values = [];
        foreach (JsonProperty stated in listed.EnumerateObject())
        {
            int item = _bidders.Items.Find(stated.Name);
            if (item < 0)
                throw new InputException($"values: {_bidders.Items.Explain(stated.Name, "item")}");

            double value =
                stated.Value.ValueKind == JsonValueKind.Number && stated.Value.TryGetDouble(out double number) ? number + 0.0 : double.NaN;
            string? fault =
                !double.IsFinite(value) ? $"expected a finite JSON number, but this is {Phrases.OneLine(stated.Value.GetRawText())}."
                : values.TryAdd(item, value) ? Bidders.Fault(value)
                : "duplicate key. Keep one of them.";
            if (fault is not null)
                throw new InputException($"values.{Phrases.OneLine(stated.Name)}: {fault}");
        }

        return values;
    }
}
