using System.Text.Json.Nodes;
using ExAnte.Files.Markets.Forms;

namespace ExAnte.Files.Markets;

/// <summary>
/// The JSON Schema of the market file, written from the forms that the reader checks. It uses draft 7, which most editors know.
/// </summary>
internal sealed class MarketSchema
{
    private readonly JsonObject _definitions = new()
    {
        ["cell"] = new JsonObject
        {
            ["type"] = "string",
            ["pattern"] = @"^\$[^$]",
            ["description"] = "The row's cell in this column of the entry's each table.",
        },
    };

    /// <summary>A $column means something only inside an entry of a list.</summary>
    private bool _inEntry;

    private MarketSchema() { }

    public static JsonObject For(IReadOnlyList<IBuyerModel> models)
    {
        MarketSchema writer = new();
        string[] names = [.. models.Select(model => model.Name)];
        RecordForm anyEntry = MarketForm.Entry(null, names);
        JsonObject market = writer.Of(MarketForm.Of(anyEntry));
        writer._inEntry = true;
        JsonObject entry = writer.Of(anyEntry);
        entry["properties"]!["model"] = new JsonObject
        {
            ["description"] = "The buyer model, which decides the other keys.",
            ["enum"] = Array(names),
        };
        foreach (IBuyerModel model in models)
        {
            JsonObject chosen = new()
            {
                ["required"] = Array(["model"]),
                ["properties"] = new JsonObject { ["model"] = new JsonObject { ["const"] = model.Name } },
            };
            JsonObject keys = writer.Of(MarketForm.Entry(model, names));
            keys["description"] = model.Description;
            (entry["allOf"] ??= new JsonArray()).AsArray().Add(new JsonObject { ["if"] = chosen, ["then"] = keys });
        }

        market["properties"]!["buyers"]!["items"] = entry;
        market.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        market.Insert(1, "title", "ExAnte market");
        market["definitions"] = writer._definitions;
        return market;
    }

    private JsonObject Of(Form form) =>
        form switch
        {
            NumberForm number => OrCell(Number(number)),
            KeywordForm keyword => OrCell(Keyword(keyword)),
            TextForm => new() { ["type"] = Array(["string", "number", "boolean"]) },
            ListForm { MayBeBare: true } list => AnyOf(List(list), Of(list.Element)),
            ListForm list => List(list),
            MappingForm mapping => new()
            {
                ["type"] = "object",
                ["minProperties"] = mapping.MayBeEmpty ? 0 : 1,
                ["additionalProperties"] = Of(mapping.Element),
            },
            RecordForm record => Record(record),
            RowsForm rows => Entry(rows.Record),
            EitherForm either => AnyOf([.. either.Alternatives.Select(Of)]),
            DerivedForm derived => Of(derived.Source),
            DeferredForm deferred => Of(deferred.Described),
            NamedForm named => Define(named),
            _ => throw new NotSupportedException($"There is no schema for {form.GetType().Name}."),
        };

    private JsonObject List(ListForm list) =>
        new()
        {
            ["type"] = "array",
            ["minItems"] = list.MayBeEmpty ? 0 : 1,
            ["items"] = Of(list.Element),
        };

    private JsonObject Entry(RecordForm record)
    {
        _inEntry = true;
        JsonObject schema = Record(record);
        _inEntry = false;
        return schema;
    }

    private JsonObject Record(RecordForm record)
    {
        JsonObject properties = [];
        foreach (Field field in record.Fields)
        {
            // Draft 7 ignores whatever stands beside a reference.
            JsonObject property = Of(field.Form);
            if (property.ContainsKey("$ref"))
                property = new() { ["allOf"] = new JsonArray(property) };
            property.Insert(0, "description", field.Description);
            properties[field.Name] = property;
        }

        JsonObject schema = new()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["additionalProperties"] = record.IsOpen,
        };
        if (NamesWith(Presence.Required) is { Length: > 0 } required)
            schema["required"] = Array(required);
        if (NamesWith(Presence.Choice) is { Length: > 0 } choices)
            schema["oneOf"] = new JsonArray([.. choices.Select(choice => new JsonObject { ["required"] = Array([choice]) })]);
        return schema;

        string[] NamesWith(Presence presence) => [.. record.Fields.Where(field => field.Presence == presence).Select(field => field.Name)];
    }

    private JsonObject Define(NamedForm named)
    {
        // The name is taken first, because a mixture refers to itself.
        if (_definitions.TryAdd(named.Name, null))
            _definitions[named.Name] = Of(named.Definition);
        return Reference(named.Name);
    }

    private JsonObject OrCell(JsonObject schema) => _inEntry ? AnyOf(schema, Reference("cell")) : schema;

    private static JsonObject Number(NumberForm number)
    {
        JsonObject schema = new() { ["type"] = number.IsWhole ? "integer" : "number" };
        if (number.Least == double.Epsilon)
            schema["exclusiveMinimum"] = 0;
        else if (number.Least > double.MinValue)
            schema["minimum"] = number.Least;
        if (number.Most < double.MaxValue)
            schema["maximum"] = number.Most;
        return number.IsShare ? AnyOf(schema, new() { ["type"] = "string", ["pattern"] = "^[0-9.]+ *(%|/ *[0-9.]+)$" }) : schema;
    }

    private static JsonObject Keyword(KeywordForm keyword)
    {
        JsonObject words = new()
        {
            ["enum"] = new JsonArray([.. keyword.Words.Select(word => bool.TryParse(word, out bool truth) ? truth : (JsonNode)word)]),
        };
        return keyword.Number is { } number ? AnyOf(words, Number(number)) : words;
    }

    private static JsonObject AnyOf(params JsonObject[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonArray Array(string[] words) => new([.. words.Select(word => (JsonNode)word)]);
}
