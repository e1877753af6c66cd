using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Runs;

/// <summary>A folder with market.yaml, in which the executable holds sales and reads the ledger sale.db.</summary>
internal sealed class SaleFolder : IDisposable
{
    public TempFolder Files { get; } = new();

    public static JsonElement[] Answers(Outcome live) =>
        [.. live.Stdout.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static JsonElement[] SalesIn(JsonElement result) => [.. result.GetProperty("sales").EnumerateArray()];

    public static string Text(JsonElement parent, string field) => parent.GetProperty(field).ToString();

    public static string Bid(string buyer, string id, string good, int value, string? time = null) =>
        $$"""{"buyer": "{{buyer}}", "id": "{{id}}", {{(time is null ? "" : $"\"time\": {time}, ")}}"values": {"{{good}}": {{value}} } }""";

    public static string Cancel(string id) => $$"""{"cancel": "{{id}}"}""";

    public void SetMarket(string yaml) => Files.Write("market.yaml", yaml);

    public Outcome Command(string line, string? stdin = null) =>
        Exante.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), stdin, folder: Files.Root);

    public Outcome Live(string flags, params string[] lines) => Command($"run market.yaml --bids - {flags}", string.Join('\n', lines));

    public Outcome Table(string flags, string bids)
    {
        Files.Write("bids.csv", bids);
        return Command($"run market.yaml --bids bids.csv {flags}");
    }

    public JsonElement Ledger() => Command("ledger sale.db --json").Exits(0).Json();

    public void Dispose() => Files.Dispose();
}
