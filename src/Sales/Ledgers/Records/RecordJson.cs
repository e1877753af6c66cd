using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ExAnte.Sales.Ledgers.Records;

internal static class RecordJson
{
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The text of an object, whose fields the action writes.</summary>
    public static string Write(Action<Utf8JsonWriter> fields)
    {
        ArrayBufferWriter<byte> bytes = new(512);
        using (Utf8JsonWriter json = new(bytes, Options))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public static void WriteUnits(this Utf8JsonWriter json, string name, IEnumerable<(string Name, int Units)> items)
    {
        json.WriteStartObject(name);
        foreach (var (item, units) in items)
            json.WriteNumber(item, units);
        json.WriteEndObject();
    }
}
