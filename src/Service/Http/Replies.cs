using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace ExAnte.Service.Http;

/// <summary>Sends answers whole, so that a failure while one is made can still become a problem.</summary>
internal static class Replies
{
    public const string JsonType = "application/json";

    private const string RetrySeconds = "1";

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? _buffer;

    /// <summary>Answers with one object, whose fields the action writes.</summary>
    public static Task SendJson(this HttpContext http, int status, Action<Utf8JsonWriter> fields) => http.Send(status, JsonType, fields);

    public static Task SendProblem(this HttpContext http, HttpProblem problem)
    {
        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = RetrySeconds;
        return http.Send(problem.Status, "application/problem+json", json =>
        {
            json.WriteString("type"u8, "about:blank"u8);
            json.WriteString("title"u8, ReasonPhrases.GetReasonPhrase(problem.Status));
            json.WriteNumber("status"u8, problem.Status);
            json.WriteString("code"u8, problem.Code);
            json.WriteString("detail"u8, problem.Detail);
        });
    }

    public static Task SendBytes(this HttpContext http, int status, string contentType, ReadOnlySpan<byte> body)
    {
        HttpResponse response = http.Response;
        response.StatusCode = status;
        response.ContentType = contentType;
        response.ContentLength = body.Length;
        response.BodyWriter.Write(body);
        return response.BodyWriter.FlushAsync().AsTask();
    }

    private static Task Send(this HttpContext http, int status, string contentType, Action<Utf8JsonWriter> fields)
    {
        ArrayBufferWriter<byte> buffer = _buffer ??= new();
        buffer.ResetWrittenCount();
        using (Utf8JsonWriter json = new(buffer, new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        buffer.Write("\n"u8);
        return http.SendBytes(status, contentType, buffer.WrittenSpan);
    }
}
