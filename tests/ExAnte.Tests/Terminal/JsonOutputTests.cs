using System.Text;
using System.Text.Json;
using ExAnte.Files.Writing;

namespace ExAnte.Tests.Terminal;

public sealed class JsonOutputTests
{
    [Fact]
    public void A_long_result_is_streamed_and_reads_back_exactly()
    {
        (string Name, double Value)[] rows =
        [
            .. Enumerable.Range(1, 20_000).Select(row => ($"é😀\u202E\u009B\\{row}", 1e-6 / row)),
            (new string('é', 200_000), 0),
        ];
        using MemoryStream stream = new();

        JsonText.Write(stream, indented: true, json =>
        {
            json.WriteStartObject();
            json.WriteObjects("rows", rows, row =>
            {
                json.WriteString("name", row.Name);
                json.WriteNumberOrNull("value", row.Value);
            });
            Assert.NotEqual(0, stream.Length);
            json.WriteNumberOrNull("budget", double.PositiveInfinity);
            json.WriteEndObject();
        });

        string text = Encoding.UTF8.GetString(stream.ToArray());
        JsonElement read = JsonElement.Parse(text);
        Assert.Equal(
            rows,
            read.GetProperty("rows")
                .EnumerateArray()
                .Select(row => (row.GetProperty("name").GetString(), row.GetProperty("value").GetDouble()))
        );
        Assert.Equal(JsonValueKind.Null, read.GetProperty("budget").ValueKind);
        Assert.Equal(-1, text.IndexOfAny(['\u202E', '\u009B']));
    }
}
