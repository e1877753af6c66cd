using System.Text.Json;
using System.Text.RegularExpressions;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Plans;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plans;

[Trait("Speed", "Slow")]
public sealed class SealedPlanOutputTests : IDisposable
{
    private const string Uniform = "{uniform: {min: 0, max: 100}}";

    private const string TwoItems = $$"""
        composer: sealed-bid
        items: {x: 1, y: 1}
        buyers: [{name: "<b>", model: additive-budget, values: {x: {{Uniform}}, y: {{Uniform}} } }]
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_auction_that_passes_the_bound_claims_no_proof_and_no_share_of_it()
    {
        // Prices for each item bring 50, and a discount for both brings 54.9.
        Plan plan = new Planner(TestMarkets.Parse(TwoItems), Workers.Single).Plan();
        Assert.InRange(plan.Guarantee, 51, 55);
        Assert.Matches(@"will average at least [\d.]+ with 99\.9999% confidence, by collecting all bids", PlanWording.Lead(plan));
        Assert.Contains("This auction is not of that kind", plan.Text());
        Assert.DoesNotMatch("is proven|% of the bound|Ceiling|no average above", plan.Text());
    }

    [Fact]
    public void The_rule_that_is_shown_gives_the_price_that_the_saved_rule_charges()
    {
        string market = _folder.Write("market.yaml", TwoItems);
        string rule = _folder.PathOf("rule.json");
        string text = Exante.Run("plan", market, "--output", rule).Exits(0).Stdout;
        double Shown(string row) => ShownPlans.Number(Regex.Match(text, $@"^<b> +{row} +(\S+)$", RegexOptions.Multiline).Groups[1].Value);
        Match keep = Regex.Match(text, @"^ +0 +(\S+)\n +1 +\S+\n +2 +(\S+)$", RegexOptions.Multiline);
        double forgone = keep.Success ? ShownPlans.Number(keep.Groups[2].Value) - ShownPlans.Number(keep.Groups[1].Value) : 0;

        // A lone bidder has weight 1, and costs the others only the keep value of the two units.
        double price = Math.Max(0, Shown("x +1") + Shown("y +1") + Shown("2")) + forgone;
        string bids = _folder.Write("bids.csv", "buyer,x,y\n<b>,100,100\n");
        JsonElement sale = Exante.Run("run", market, "--bids", bids, "--rule", rule, "--json").Exits(0).Json();
        Close.To(price, sale.GetProperty("revenue").GetDouble());

        JsonElement published = Exante.Run("plan", market, "--json").Exits(0).Json().GetProperty("rule").GetProperty("saved");
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(File.ReadAllText(rule)), published));
    }

    [Fact]
    public void An_auction_has_no_bid_prices_and_a_refusal_saves_no_rule()
    {
        _folder.Write("market.yaml", TwoItems);
        Outcome outcome =
            Exante.Run(["plan", "market.yaml", "--output", "rule.json", "--bid-prices", "b.csv"], folder: _folder.Root).Exits(2);
        Assert.Contains("sealed-bid composer keeps none", outcome.Stderr);
        Assert.Equal(["market.yaml"], _folder.Files());
    }

    [Fact]
    public void The_report_states_the_rule_and_what_collecting_bids_gains()
    {
        string path = _folder.PathOf("report.html");
        Exante.Run("report", _folder.Write("market.yaml", TwoItems), "--output", path, "--trials", "5000").Exits(0);
        string page = File.ReadAllText(path);
        Assert.All(["settles the bids", "Bundle terms", "&lt;b&gt;", "Collecting bids gains"], phrase => Assert.Contains(phrase, page));
        Assert.DoesNotContain("chosen caps", page);
    }
}
