using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.SealedBids;

/// <summary>Markets for auctions, with the bundled models and those of tests/fixtures/bidders.</summary>
internal static class AuctionMarkets
{
    public const string Uniform = "{uniform: {min: 0, max: 1}}";

    public static string Dll { get; } =
        FixtureCompiler.Compile(
            Path.Combine(AppContext.BaseDirectory, "fixtures", "Bidders.dll"),
            [.. FixtureCompiler.SourcesIn("tests/fixtures/bidders"), Borrowed("Model"), Borrowed("PlainBuyer")]
        );

    private static IReadOnlyList<IBuyerModel> Models { get; } = [.. PluginCatalog.LoadOnly(Dll, Assert.Fail).Models, .. TestModels.All];

    public static Market Parse(string yaml) => MarketReader.ReadText(yaml, "market.yaml", ".", Models, Workers.Single, _ => { }).Market;

    /// <summary>Bidders who are alike, and items that are alike.</summary>
    public static string Alike(int bidders, int items, string model = "additive-budget", string prior = Uniform, string stock = "1")
    {
        string ForEachItem(string value) => string.Join(", ", Enumerable.Range(1, items).Select(item => $"i{item}: {value}"));
        string entry = $"{{name: b, count: {bidders}, model: {model}, values: {{{ForEachItem(prior)}}}}}";
        return $"items: {{{ForEachItem(stock)}}}\nbuyers: [{entry}]\n";
    }

    public static SealedPlan Auction(this Market market, int threads = 1, string? savedRule = null)
    {
        SaleOptions options = market.Options with { Composer = "sealed-bid", SavedRule = savedRule };
        return Assert.IsAssignableFrom<SealedPlan>(new Planner(market, new Workers(threads)).Plan(options));
    }

    public static Tally Mean(this SealedPlan plan, int trials = 100_000) => Tally.Of(plan.Sales(trials, 1).Outcomes(Workers.Single));

    private static string Borrowed(string name) => File.ReadAllText(Repository.PathOf($"tests/fixtures/wrong-models/{name}.cs"));
}
