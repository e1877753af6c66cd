using System.Text.Json;
using ExAnte.Tests.Support;
using static ExAnte.Tests.SealedBids.AuctionMarkets;

namespace ExAnte.Tests.SealedBids;

[Trait("Speed", "Slow")]
public sealed class AuctionCommandTests : IDisposable
{
    private const string Buyer = $"name: b, model: unit-demand, values: {{x: {Uniform}}}";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData($"items: {{x: 1}}\nbuyers: [{{name: b, model: budget-single-item, budget: 0.3, values: {{x: 1}}}}]", "has a budget")]
    [InlineData($"season: {{length: 1}}\nitems: {{x: 1}}\nbuyers: [{{{Buyer}, arrivals: 3}}]", "season")]
    [InlineData($"items: {{y: 2}}\nproducts: {{x: {{uses: {{y: 2}}}}}}\nbuyers: [{{{Buyer}}}]", "products")]
    [InlineData($"price-step: 0.1\nitems: {{x: 1}}\nbuyers: [{{{Buyer}}}]", "price rules")]
    public void A_market_that_it_cannot_serve_is_sent_to_another_composer(string yaml, string reason)
    {
        string error = Run(yaml, "plan", "--composer", "sealed-bid").Exits(3).Stderr;
        Assert.Contains(reason, error);
        Assert.Contains("Use --composer dynamic", error);
    }

    [Fact]
    public void A_plugin_with_complements_is_served()
    {
        string[] options = ["--composer", "sealed-bid", "--plugins", Dll, "--json"];
        JsonElement result = Run(Alike(2, 2, "pair"), "simulate", options).Exits(0).Json();

        // A second-price auction of the pair, with no reserve, earns the lesser of two sums.
        Assert.True(result.GetProperty("guarantee").GetDouble() > 23.0 / 30);
    }

    [Fact]
    public void Compare_shows_the_auction_and_never_calls_it_the_best_composer()
    {
        JsonElement result = Run(Alike(3, 1, "budget-single-item"), "compare", "--json").Exits(0).Json();
        JsonElement[] rows = [.. result.GetProperty("rows").EnumerateArray()];
        double Mean(string name) => rows.Single(row => row.GetProperty("name").GetString() == name).GetProperty("mean").GetDouble();

        Assert.Equal(Mean("myerson"), Mean("sealed-bid"));
        Assert.True(Mean("sealed-bid") > Mean("dynamic"));
        Assert.Equal("dynamic", result.GetProperty("bestComposer").GetString());
    }

    [Fact]
    public void Compare_says_how_to_ask_where_tuning_is_slow() =>
        Assert.Contains("run simulate --composer sealed-bid", Run(Alike(3, 10), "compare", "--trials", "100").Exits(0).Stdout);

    private Outcome Run(string yaml, string command, params string[] options) =>
        Exante.Run([command, _folder.Write("market.yaml", yaml), .. options]);
}
