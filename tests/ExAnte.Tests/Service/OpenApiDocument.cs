using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ExAnte.Service.Http;
using Json.Schema;

namespace ExAnte.Tests.Service;

/// <summary>The service's OpenAPI document, as a judge of its answers.</summary>
internal static class OpenApiDocument
{
    private static readonly EvaluationOptions Strict = new() { RequireFormatValidation = true };
    private static readonly ConcurrentDictionary<string, JsonSchema> Schemas = [];

    public static JsonElement Root { get; } = JsonElement.Parse(Embedded.Bytes("openapi.json"));

    public static (string Method, string Pattern, JsonElement Operation)[] Operations { get; } =
        [
            .. Root.GetProperty("paths")
                .EnumerateObject()
                .SelectMany(path => path.Value.EnumerateObject(), (path, verb) => (verb.Name.ToUpperInvariant(), path.Name, verb.Value)),
        ];

    /// <summary>Asserts that the answer's status, type, headers and body are documented, and so is a request that was accepted.</summary>
    public static void Check(string method, string path, byte[]? request, HttpAnswer answer)
    {
        JsonElement operation = Operations.FirstOrDefault(known => known.Method == method && Fits(known.Pattern, path)).Operation;
        if (operation.ValueKind == JsonValueKind.Undefined)
        {
            Assert.Equal("no-route", answer["code"]);
            return;
        }

        string call = $"{method} {path} gave {answer.Status} {answer.ContentType}";
        JsonElement responses = operation.GetProperty("responses");
        Assert.True(responses.TryGetProperty($"{answer.Status}", out JsonElement response), $"{call}: {answer.Body}");
        response = Resolve(response);
        Assert.True(response.GetProperty("content").TryGetProperty(answer.ContentType!, out JsonElement content), call);
        if (response.TryGetProperty("headers", out JsonElement headers))
            Assert.All(headers.EnumerateObject(), header => Assert.True(answer.Headers.Contains(header.Name), call));
        if (answer.ContentType!.EndsWith("json", StringComparison.Ordinal))
            Assert.True(Allows(content, answer.Json), $"{call}: {answer.Body}");
        if (answer.Status < 400 && operation.TryGetProperty("requestBody", out JsonElement body))
            Assert.True(Allows(body.GetProperty("content").GetProperty("application/json"), JsonElement.Parse(request)), call);
    }

    private static bool Fits(string pattern, string path) => Regex.IsMatch(path, $@"^{pattern.Replace("{id}", "[^/]+")}(\?|$)");

    private static JsonElement Resolve(JsonElement part) =>
        part.TryGetProperty("$ref", out JsonElement pointer)
            ? pointer.GetString()!.Split('/')[1..].Aggregate(Root, (parent, name) => parent.GetProperty(name))
            : part;

    private static bool Allows(JsonElement content, JsonElement value)
    {
        lock (Schemas)
            return Schemas.GetOrAdd(content.GetProperty("schema").GetRawText(), Build).Evaluate(value, Strict).IsValid;
    }

    private static JsonSchema Build(string text)
    {
        JsonNode schema = JsonNode.Parse(text)!;
        schema["$schema"] = "https://json-schema.org/draft/2020-12/schema";
        schema["$defs"] = JsonNode.Parse(Root.GetProperty("components").GetProperty("schemas").GetRawText());
        return JsonSchema.FromText(schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/"));
    }
}
