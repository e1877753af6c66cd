using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Commands.Simulations;
using ExAnte.Tests.Audits;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Simulations;

[Trait("Speed", "Slow")]
public sealed class SimulateCommandTests
{
    private const string Planned = """
        items: {tea: 5, cake: 5}
        buyers:
          - {name: guests, count: 2, model: additive-budget, values: {tea: 3, cake: 7}}
          - {name: cook, model: budget-single-item, values: {tea: 20}}
        """;

    [Fact]
    public void The_defaults_are_stated_and_threads_change_nothing()
    {
        using TempFolder folder = new();
        string market = folder.Write(
            "market.yaml",
            "items: {seat: 1}\nbuyers: [{name: fans, count: 2, model: budget-single-item, values: {seat: {uniform: {min: 0, max: 1}}}}]"
        );
        Outcome outcome = Exante.Run("simulate", market, "--json", "--threads", "1").Exits(0);
        Assert.Equal(outcome.Stdout, Exante.Run("simulate", market, "--json", "--threads", "3").Stdout);

        JsonElement result = outcome.Json();
        Assert.Equal(
            (10_000, 1, true),
            (
                result.GetProperty("trials").GetInt32(),
                result.GetProperty("seed").GetInt32(),
                result.GetProperty("guaranteeApplies").GetBoolean()
            )
        );
        Assert.InRange(
            result.GetProperty("mean").GetDouble() - (25.0 / 64),
            -4 * result.GetProperty("standardError").GetDouble(),
            4 * result.GetProperty("standardError").GetDouble()
        );
        Assert.Equal(1, result.GetProperty("items")[0].GetProperty("maxSold").GetInt32());
    }

    // With a Pareto shape of 1 every price earns the same, so the best one for scarce stock almost never sells.
    [Theory]
    [InlineData("simulate", "1", true)]
    [InlineData("compare", "1", true)]
    [InlineData("simulate", "3", false)]
    public void A_mean_that_misses_the_rare_sales_is_flagged(string command, string shape, bool flagged)
    {
        using TempFolder folder = new();
        string market = folder.Write(
            "market.yaml",
            $"items: {{a: 2}}\nbuyers: [{{name: b, count: 10, model: unit-demand, "
                + $"values: {{a: {{pareto: {{scale: 1, shape: {shape}}}}}}}}}]"
        );
        Assert.Equal(
            flagged,
            Exante.Run(command, market, "--json").Exits(0).Stderr.Contains("far below the guarantee", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("simulate")]
    [InlineData("compare")]
    public void A_mean_above_a_wrong_bound_is_flagged(string command)
    {
        using TempFolder folder = new();
        string market = folder.Write("market.yaml", WrongModels.Yaml("low-benchmark"));
        Assert.Contains("is clearly above the bound", Exante.Run(command, market, "--plugins", WrongModels.Dll).Exits(0).Stderr);
    }

    [Fact]
    public void The_truth_is_matched_by_name_and_voids_the_guarantee()
    {
        using TempFolder folder = new();
        string[] args =
        [
            "simulate",
            folder.Write("market.yaml", Planned),
            "--truth",
            folder.Write(
                "truth.yaml",
                """
                items: {cake: 5, tea: 1}
                buyers:
                  - {name: cook, model: budget-single-item, budget: 2, values: {tea: 25}}
                  - {name: guests, count: 2, model: additive-budget, values: {cake: 8, tea: 2}}
                """
            ),
        ];
        Outcome outcome = Exante.Run([.. args, "--json"]).Exits(0);

        // At the planned prices of 3, 7 and 20, the guests now take only cake.
        JsonElement result = outcome.Json();
        Close.To(7 + 7 + 20, result.GetProperty("mean").GetDouble());
        Close.To(10 + 10 + 20, result.GetProperty("guarantee").GetDouble());
        Assert.False(result.GetProperty("guaranteeApplies").GetBoolean());
        Assert.Contains("ignored: the supply; budgets", outcome.Stderr);
        Assert.Contains("guarantee no longer applies", Exante.Run(args).Exits(0).Stdout);
    }

    [Theory]
    [InlineData("cook", "chef", "has the buyer 'chef'")]
    [InlineData("cake", "pie", "has the item 'pie'")]
    [InlineData("count: 2", "count: 3", "the count 3, not 2")]
    [InlineData("additive-budget", "unit-demand", "the model 'unit-demand'")]
    [InlineData("  - {name: cook", "# {name: cook", "lacks the buyer 'cook'")]
    public void A_truth_about_other_buyers_is_refused(string part, string replacement, string message)
    {
        RefusalException refusal = Assert.Throws<RefusalException>(() =>
            new TrueDemand(TestMarkets.Parse(Planned), TestMarkets.Parse(Planned.Replace(part, replacement)), "truth.yaml", Assert.Fail)
        );
        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        Assert.Contains(message, refusal.Message);
    }

    [Theory]
    [InlineData("season: {length: 1}", "dynamic", "arrivals: 4", "arrivals: [0, 9]", 9 * 0.25)]
    [InlineData("", "sealed-bid", "max: 1", "max: 2", 4 * 0.375)]
    public void The_truth_reaches_seasons_and_auctions(string season, string composer, string part, string replacement, double mean)
    {
        // Stock is ample, so the price or the reserve is 0.5.
        string buyers = season.Length > 0 ? "arrivals: 4" : "count: 4";
        string yaml = $"{season}\nitems: {{a: 50}}\n"
            + $"buyers: [{{name: b, {buyers}, model: budget-single-item, values: {{a: {{uniform: {{min: 0, max: 1}}}}}}}}]";
        using TempFolder folder = new();
        string market = folder.Write("market.yaml", yaml);
        string truth = folder.Write("truth.yaml", yaml.Replace(part, replacement));
        JsonElement result = Exante.Run("simulate", market, "--truth", truth, "--composer", composer, "--json").Exits(0).Json();
        Close.To(mean, result.GetProperty("mean").GetDouble(), 0.02);
    }

    [Fact]
    public void An_item_that_the_truth_leaves_out_is_worth_nothing()
    {
        double[] values = [9, 9];
        Market planned = TestMarkets.Parse(Planned);
        TrueDemand truth = new(planned, TestMarkets.Parse(Planned.Replace("tea: 3, ", "")), "truth.yaml", Assert.Fail);
        truth.ValuesOf(new CheckedMarket(planned).Kinds[0]).Draw(new RandomSource(1), values);
        Assert.Equal([0, 7], values);
    }

    [Theory]
    [InlineData(0, 10_000)]
    [InlineData(20_000, 10_000)]
    [InlineData(1_000_000, 200)]
    [InlineData(10_000_000, 30)]
    public void A_huge_market_gets_fewer_trials(long buyers, int trials) => Assert.Equal(trials, DefaultTrials.For(buyers));
}
