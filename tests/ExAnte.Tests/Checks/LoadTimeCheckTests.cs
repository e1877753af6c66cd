using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Audits;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Checks;

public sealed class LoadTimeCheckTests
{
    [Theory]
    [InlineData("convex", "concave", "halfway between", "No composer")]
    [InlineData("falling", "monotone", "falls to", "No composer")]
    [InlineData("free-lunch", "zero-at-zero", "is 0.01 when every cap is 0", "No composer")]
    [InlineData("price-blind", "best-response", "but the caps", "No composer")]
    [InlineData(
        "rising-shares",
        "cost-sharing-cross-monotonic",
        "'a' has the share 0.1875 in the set {a} but 0.28125 in the larger set {a, b}",
        "--composer post-rounding"
    )]
    [InlineData("short-shares", "cost-sharing-budget-balanced", "they sum to 0.1856", "--composer post-rounding")]
    [InlineData("tiny-shares", "cost-sharing-budget-balanced", "they sum to 0,", "--composer post-rounding")]
    [InlineData("fickle", "shopping", "the model states a chance of at least", "declares ISaleChances")]
    [InlineData("pair", "shopping", "which is worth only", "declares ISaleChances")]
    [InlineData("spiteful", "shopping", "lowered her chance of receiving", "declares ISaleChances")]
    public void A_wrong_model_is_refused_with_a_witness(string model, string check, string witness, string advice)
    {
        Planner planner = new(WrongModels.Market(model), Workers.Single);
        RefusalException refusal = Assert.ThrowsAny<RefusalException>(planner.Plan);

        Assert.Equal([check], planner.Check().FailedNames());
        Assert.Equal(FailureKind.Assumption, refusal.Kind);
        Assert.All(new[] { $"'{check}' failed for buyer 'crowd'", witness, advice }, part => Assert.Contains(part, refusal.Message));
    }

    [Fact]
    public void A_shallow_dent_is_found() =>
        Assert.Contains("concave", new Planner(WrongModels.Market("dented"), Workers.Single).Check().FailedNames());

    [Fact]
    public void Wrong_shares_do_not_matter_to_post_rounding() =>
        Assert.Empty(new Planner(WrongModels.Market("rising-shares").Under("post-rounding"), Workers.Single).Check().Failures());

    [Theory]
    [InlineData("mixed-models", "post-rounding", "buyer 'choosers' (unit-demand) has a model that does not promise", "--composer hybrid")]
    [InlineData("mixed-models", "dynamic", "buyer 'agencies': no budget-balanced, cross-monotonic cost sharing", "--composer hybrid")]
    [InlineData(
        "multi-unit",
        "pre-rounding",
        "buyer 'labs' (correlated-matroid) has a demand for several units",
        "--composer post-rounding"
    )]
    [InlineData("unit-demand-hotel", "post-rounding", "(unit-demand) has a model that does not promise", "--composer dynamic")]
    public void A_composer_that_does_not_apply_names_the_buyer_the_assumption_and_one_that_does(
        string name,
        string composer,
        string cause,
        string advice
    )
    {
        Market market = TestMarkets.Case(name);
        string message = Assert.Throws<FailedChecksException>(new Planner(market.Under(composer), Workers.Single).Plan).Message;

        Assert.Contains(cause, message);
        Assert.Contains(advice, message);
        Assert.Empty(new Planner(market.Under(advice.Split(' ')[1]), Workers.Single).Check().Failures());
    }

    [Fact]
    public void Hybrid_asks_for_a_known_order()
    {
        Market market = TestMarkets.Case("mixed-models");
        SaleOptions options = market.Options with { Composer = "hybrid", Order = ArrivalOrder.Any };
        Assert.Contains(
            "--composer hybrid with --order listed",
            Assert.Throws<FailedChecksException>(() => new Planner(market, Workers.Single).Plan(options).Sequential()).Message
        );
    }

    [Fact]
    public void A_model_with_no_capability_is_pointed_to_the_search_for_shares() =>
        Assert.Contains(
            "--composer dynamic",
            Assert
                .Throws<FailedChecksException>(new Planner(WrongModels.Market("plain").Under("post-rounding"), Workers.Single).Plan)
                .Message
        );

    [Theory]
    [InlineData(10, "on every subset")]
    [InlineData(11, "on seeded subsets")]
    public void Shares_are_tried_on_every_subset_of_few_items_and_still_called_sampled(int items, string scope)
    {
        string Each(string value) => string.Join(", ", Enumerable.Range(0, items).Select(item => $"i{item}: {value}"));
        IReadOnlyList<CheckResult> Check(string model) =>
            new Planner(
                WrongModels.Parse($"items: {{{Each("1")}}}\nbuyers: [{{name: b, count: 2, model: {model}, values: {{{Each("3")}}}}}]"),
                Workers.Single
            ).Check();

        CheckResult passed = Check("sound").Single(check => check.Name == ShareChecks.CrossMonotonic);
        Assert.Equal(CheckStatus.Sampled, passed.Status);
        Assert.Contains(scope, passed.Detail);
        Assert.Equal([ShareChecks.CrossMonotonic], Check("rising-shares").FailedNames());
    }

    [Fact]
    public void A_huge_table_is_checked_on_a_stated_sample_unless_every_row_is_asked_for()
    {
        // Ignoring prices does no harm where nothing can be earned, so only the second row is at fault.
        using TempFolder folder = new();
        folder.Write("rows.csv", "top\n" + string.Concat(Enumerable.Range(0, 500).Select(row => row == 1 ? "1\n" : "0\n")));
        Market market = WrongModels.Parse(
            "items: {a: 5}\nbuyers: [{name: t, each: rows.csv, model: price-blind, values: {a: $top}}]",
            folder.Root
        );

        IReadOnlyList<CheckResult> sampled = new Planner(market, Workers.Single).BenchmarkResults,
            whole = new Planner(market, Workers.Single, everyRow: true).Check();

        Assert.All(sampled, check =>
            Assert.Equal((CheckStatus.Sampled, true), (check.Status, check.Detail.Contains("32 evenly spaced rows of 500")))
        );
        Assert.Equal("t#2", Assert.Single(whole.Failures()).Buyer);
        Assert.EndsWith("(all 500 rows)", whole.Single(check => check.Name == BenchmarkChecks.Concave).Detail);
    }

    [Fact]
    public void Failures_that_are_not_shown_are_counted()
    {
        using TempFolder folder = new();
        folder.Write("rows.csv", "top\n" + string.Concat(Enumerable.Repeat("1\n", 20)));
        Market market = WrongModels.Parse(
            "items: {a: 5}\nbuyers: [{name: t, each: rows.csv, model: convex, values: {a: $top}}]",
            folder.Root
        );

        CheckResult[] failures = new Planner(market, Workers.Single).Check().Failures();

        Assert.Equal(5, failures.Length);
        Assert.Contains("15 more such failures", failures[^1].Detail);
    }
}
