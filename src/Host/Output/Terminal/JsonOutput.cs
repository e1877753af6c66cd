using System.Text.Json;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>A result for programs to read, streamed with numbers at full precision.</summary>
internal static class JsonOutput
{
    private const int Format = 1;

    /// <summary>Writes a command's one object to standard output: <c>"format"</c>, then the fields that the action writes.</summary>
    public static void Write(Action<Utf8JsonWriter> fields) => WriteValue(indented: !Console.IsOutputRedirected, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            fields(json);
            json.WriteEndObject();
        });

    /// <summary>Writes any JSON value to standard output.</summary>
    public static void WriteValue(bool indented, Action<Utf8JsonWriter> value)
    {
        ProgressLine.Clear();
        JsonText.Write(StandardStreams.Bytes, indented, value);
    }
}
