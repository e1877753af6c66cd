using System.Text.Encodings.Web;
using System.Text.Json;

namespace ExAnte.Files.Writing;

/// <summary>Writes JSON with numbers at full precision, and users' text kept safe for a terminal.</summary>
internal static class JsonText
{
    /// <summary>Writes any JSON value and a line break.</summary>
    public static void Write(Stream stream, bool indented, Action<Utf8JsonWriter> value)
    {
        JsonWriterOptions options = new()
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using JsonSink sink = new(stream);
        using (Utf8JsonWriter json = new(sink, options))
            value(json);
        sink.EndLine();
    }

    /// <summary>Writes null for a missing number or an infinite one, which JSON cannot hold.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } known && !double.IsInfinity(known))
            json.WriteNumber(name, known);
        else
            json.WriteNull(name);
    }

    /// <summary>Writes an array with one object for each element, whose fields the action writes.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> elements, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (T element in elements)
        {
            json.WriteStartObject();
            fields(element);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
