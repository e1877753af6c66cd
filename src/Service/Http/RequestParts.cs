using System.Buffers;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Unicode;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Writing;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Http;

/// <summary>Reads the id and the body of a request strictly: what is unknown, repeated or too long is an error.</summary>
internal static class RequestParts
{
    public const int MostBodyBytes = 256 * 1024;
    public const int LongestId = 128;

    private const int DeepestJson = 8;

    public static string Id(this HttpContext http)
    {
        string id = (string)http.Request.RouteValues["id"]!;
        if (id.Length > LongestId)
            throw HttpProblemException.BadRequest($"An id has at most {LongestId} characters, but this one has {id.Length}.");

        // The server decodes every escape but %2F, so with a percent sign two ids could arrive as one.
        if (id.Contains('%') || id != id.Trim() || id != SafeText.Line(id))
            throw HttpProblemException.BadRequest("An id may hold no '/', '%' or hidden character, and may not begin or end with a space.");
        return id;
    }

    /// <summary>Reads one JSON object that has no keys but these, each once at most. An empty body is an empty object.</summary>
    public static async Task<JsonElement> ReadObject(this HttpContext http, string[] keys)
    {
        PipeReader reader = http.Request.BodyReader;
        ReadResult read = await reader.ReadAsync();
        while (!read.IsCompleted)
        {
            reader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            read = await reader.ReadAsync();
        }

        byte[] body = read.Buffer.ToArray();
        reader.AdvanceTo(read.Buffer.End);
        return ParseObject(body.Length == 0 ? "{}"u8 : body, keys);
    }

    private static JsonElement ParseObject(ReadOnlySpan<byte> body, string[] keys)
    {
        if (!Utf8.IsValid(body))
            throw HttpProblemException.BadRequest("The body is not UTF-8 text.");
        try
        {
            JsonElement root = JsonElement.Parse(body, new JsonDocumentOptions { MaxDepth = DeepestJson });
            if (root.ValueKind != JsonValueKind.Object)
                throw HttpProblemException.BadRequest("The body must be one JSON object.");
            RequireKeys(root, keys);
            RequireWholeCharacters(body);
            return root;
        }
        catch (JsonException error)
        {
            throw HttpProblemException.BadRequest(
                "The body is not valid JSON, or is nested too deeply, "
                    + $"near byte {error.BytePositionInLine + 1} of line {error.LineNumber + 1}."
            );
        }
        catch (InvalidOperationException)
        {
            throw HttpProblemException.BadRequest("The body has a \\u escape for half of a character.");
        }
    }

    private static void RequireKeys(JsonElement root, string[] keys)
    {
        HashSet<string> seen = [];
        foreach (JsonProperty property in root.EnumerateObject())
        {
            string key = property.Name;
            if (!keys.Contains(key))
                throw HttpProblemException.BadRequest($"Unknown key {Phrases.Quote(key)}.{Spelling.Suggest(key, keys, "The keys are")}");
            if (!seen.Add(key))
                throw HttpProblemException.BadRequest($"Duplicate key '{key}'. Keep one of them.");
        }
    }

    // The parser lets half of a surrogate pair through, and throws only when that string is read.
    private static void RequireWholeCharacters(ReadOnlySpan<byte> body)
    {
        Utf8JsonReader json = new(body);
        while (json.Read())
        {
            if (json.ValueIsEscaped)
                _ = json.GetString();
        }
    }
}
