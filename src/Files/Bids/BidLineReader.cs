using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;

namespace ExAnte.Files.Bids;

/// <summary>Checks one JSON line at a time. It knows nothing of earlier lines: turns and repeated ids belong to the sale.</summary>
internal sealed class BidLineReader(Market market, bool requireIds, Action<string> warn)
{
    private const string Example = """{"buyer": "name", "id": "b1", "values": {"item": 10}}""";

    private readonly string[] _keys = market.Season is null ? ["buyer", "id", "values"] : ["buyer", "id", "values", "time"];
    private readonly Bidders _bidders = new(market, warn);
    private readonly double[] _byItem = new double[market.Items.Count + market.Products.Count];

    /// <summary>Gives a stream's lines in the groups in which they arrive, never waiting for more. Blank lines are skipped.</summary>
    public IEnumerable<BidLine[]> ReadGroups(Stream input) =>
        LiveLines
            .Read(input)
            .Select(lines => lines.Where(line => !string.IsNullOrWhiteSpace(line)).Select(line => Parse(line)).ToArray())
            .Where(group => group.Length > 0);

    /// <summary>An id that is given here stands in for the line's own.</summary>
    public BidLine Parse(string line, string? id = null)
    {
        if (line.Length > Limits.LineLength)
            return new(null, null, $"the line is longer than the limit of {Phrases.Figure(Limits.LineLength)} characters.");

        try
        {
            using JsonDocument document = JsonDocument.Parse(line.AsMemory().TrimStart('\uFEFF'));
            JsonElement bid = document.RootElement;
            if (bid.ValueKind != JsonValueKind.Object)
                throw new InputException($"a bid is one JSON object, such as {Example}.");
            if (id is null && bid.TryGetProperty("cancel", out _))
            {
                id = ReadId(bid, "cancel");
                if (id is null || bid.GetPropertyCount() > 1)
                    throw new InputException("""a cancellation has the sale's id and nothing else, as in {"cancel": "b1"}.""");
                return new(null, id, null);
            }

            id ??= ReadId(bid, "id");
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

    private static string? ReadId(JsonElement bid, string key)
    {
        JsonElement[] ids = [.. bid.EnumerateObject().Where(property => property.Name == key).Select(property => property.Value)];
        return ids switch
        {
            [] or [{ ValueKind: JsonValueKind.Null }] => null,
            [{ ValueKind: JsonValueKind.String } text] => text.GetString()!.Trim() is { Length: > 0 } id ? id : null,
            [{ ValueKind: JsonValueKind.Number } number] => number.GetRawText(),
            [_] => throw new InputException($"'{key}' must be text."),
            _ => throw new InputException($"duplicate key '{key}'. Keep one of them."),
        };
    }

    private static BidTime? ReadTime(JsonElement bid, Season season)
    {
        if (!bid.TryGetProperty("time", out JsonElement time) || time.ValueKind == JsonValueKind.Null)
            return season.Start is null ? throw new InputException($"the bid has no 'time'. Give {BidTime.Expected(season)}.") : null;
        if (time.ValueKind == JsonValueKind.Number && time.TryGetDouble(out double number) && double.IsFinite(number))
            return new(number + 0.0);
        if (time.ValueKind == JsonValueKind.String && BidTime.ParseDate(time.GetString()!.Trim(), season) is { } date)
            return date;
        throw new InputException($"time: {Phrases.OneLine(time.GetRawText())} is no time in this season. Give {BidTime.Expected(season)}.");
    }

    private Bid ReadBid(JsonElement bid, string? id)
    {
        HashSet<string> seen = [];
        foreach (string key in bid.EnumerateObject().Select(property => property.Name))
        {
            if (!_keys.Contains(key))
                throw new InputException($"unknown key {Phrases.Quote(key)}.{AdviceOn(key)}");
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

        BidTime? time = market.Season is { } season ? ReadTime(bid, season) : null;
        Dictionary<int, double> values = ReadValues(listed);
        foreach (var (item, value) in values)
            _byItem[item] = value;
        return _bidders.Take(group, id, _byItem, [.. values.Keys], () => id is null ? "A bid" : $"Bid {Phrases.Quote(id)}") with
        {
            Time = time,
        };
    }

    private string AdviceOn(string key) =>
        LooseText.Key(key) switch
        {
            "budget" => $" {Bidders.PublicBudgets}",
            "time" when market.Season is null => " The market has no season, so bids have no time.",
            _ => Spelling.Suggest(key, [.. _keys, "cancel"], "The keys are"),
        };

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
