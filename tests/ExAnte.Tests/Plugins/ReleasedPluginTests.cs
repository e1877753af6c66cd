using System.Text.Json;
using ExAnte.Tests.Audits;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plugins;

/// <summary>Uses the sample plugin exactly as release 1.0.0 built it.</summary>
[Trait("Speed", "Slow")]
public sealed class ReleasedPluginTests : IDisposable
{
    private static readonly string Plugin = Repository.PathOf("tests/fixtures/release-1.0/plugin");
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_passes_its_own_checks() =>
        Assert.Contains(
            "guarantee",
            AuditCommandTests.Names(Exante.Run("plugins", "check", Plugin, "--trials", "1000", "--json").Exits(0).Json(), "sampled")
        );

    [Fact]
    public void It_plans_a_season_of_products_to_the_closed_form_and_passes_the_audit()
    {
        // With 10e visitors whose values are exponential with mean 1, n units are worth the log of the sum of 10^i / i! up to n.
        double best = Math.Log(1 + 10 + 50);
        string market = Market("");

        JsonElement plan = Exante.Run("plan", market, "--plugins", Plugin, "--json").Exits(0).Json();
        JsonElement audit = Exante.Run("audit", market, "--plugins", Plugin, "--trials", "2000", "--json").Exits(0).Json();

        Assert.InRange(plan.GetProperty("guarantee").GetDouble(), 0.99 * best, best);
        Assert.Contains("earlier-visitors", AuditCommandTests.Names(audit, "sampled"));
    }

    [Fact]
    public void It_serves_a_season_until_the_stock_makes_no_whole_product()
    {
        string bids = string.Concat(
            Enumerable.Range(1, 3).Select(at => $$$"""{"id": "{{{at}}}", "buyer": "b", "time": {{{at}}}, "values": {"pair": 99}}""" + "\n")
        );

        Outcome sale = Exante.Run(["run", Market(""), "--plugins", Plugin, "--bids", "-"], bids).Exits(0);

        IEnumerable<JsonElement> answers = sale.Stdout.Split('\n').Take(3).Select(line => JsonElement.Parse(line));
        Assert.Equal([true, true, false], answers.Select(answer => answer.GetProperty("payment").GetDouble() > 0));
    }

    [Fact]
    public void It_is_refused_under_price_rules_of_which_it_knows_nothing() =>
        Assert.Contains("cannot keep the price rules", Exante.Run("plan", Market("price-step: 0.01"), "--plugins", Plugin).Exits(3).Stderr);

    private string Market(string rules) =>
        _folder.Write(
            "market.yaml",
            $$"""
            {{rules}}
            season: {length: 10}
            items: {seat: 5}
            products: {pair: {uses: {seat: 2} } }
            buyers: [{name: b, arrivals: 27.18281828, model: cost-to-serve, cost: 0, values: {pair: {exponential: {mean: 1} } } }]
            """
        );
}
