using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

[Trait("Speed", "Slow")]
public sealed class SaleAuditTests
{
    public static TheoryData<string> Composers => ["dynamic", "pre-rounding", "post-rounding", "hybrid"];

    [Theory]
    [MemberData(nameof(Composers))]
    public void Shading_is_found_to_pay_under_a_first_price_rule(string composer)
    {
        List<CheckResult> checks = WrongModels.Market("first-price").Under(composer).TestSale();

        Assert.Equal(["truthfulness"], checks.FailedNames());

        // No price is below a half, so a liar saves at most a half on each of two items.
        Assert.All(checks.Failures(), lie => Assert.InRange(lie.Gain!.Value, 0.05, 1));
    }

    [Theory]
    [MemberData(nameof(Composers))]
    public void A_budget_that_the_guard_must_enforce_is_a_failed_check(string composer)
    {
        List<CheckResult> checks = WrongModels.Market("over-budget").Under(composer).TestSale();

        Assert.Equal(["budget"], checks.FailedNames());
        Assert.All(checks.Except(checks.Failures()), check => Assert.Equal(CheckStatus.Skipped, check.Status));
    }

    [Theory]
    [InlineData("dynamic")]
    [InlineData("pre-rounding")]
    [InlineData("hybrid")]
    public void A_model_that_ignores_its_caps_is_stopped(string composer)
    {
        Market market = WrongModels.Market("heedless").Under(composer);

        Assert.Contains(
            "'heedless'",
            Assert.Throws<PluginFaultException>(() => new Planner(market, Workers.Single).Plan().Sequential().Simulate(100)).Message
        );
        Assert.Equal(["supply"], market.TestSale().FailedNames());
    }

    [Fact]
    public void Post_rounding_sells_such_a_model_no_more_than_the_supply()
    {
        Market market = WrongModels.Market("heedless");

        Assert.Equal([2, 2], market.Plan("post-rounding").Simulate(1_000).MaxSold);
        Assert.Contains("opening-rate", market.Under("post-rounding").TestSale().FailedNames());
    }

    [Theory]
    [InlineData("over-cap", "pre-rounding", "at least gamma")]
    [InlineData("wrong-chance", "post-rounding", "exactly gamma")]
    public void Selling_more_than_the_boxes_say_starves_later_buyers(string model, string composer, string witness)
    {
        CheckResult failure = Assert.Single(WrongModels.Market(model).Under(composer).TestSale(10_000).Failures(), check =>
            check.Name == "opening-rate"
        );
        Assert.Contains(witness, failure.Detail);
    }

    [Fact]
    public void Opening_too_often_fails_where_the_boxes_should_be_exact()
    {
        Assert.Contains("opening-rate", WrongModels.Market("shy").Under("post-rounding").TestSale().FailedNames());
        Assert.DoesNotContain("opening-rate", WrongModels.Market("shy").Under("pre-rounding").TestSale().FailedNames());
    }

    [Theory]
    [InlineData("entry-fee", "dynamic")]
    [InlineData("declared-entry-fee", "dynamic")]
    [InlineData("entry-fee", "post-rounding")]
    public void Losing_by_taking_part_is_found_in_each_sense(string model, string composer) =>
        Assert.Equal(["individual-rationality"], WrongModels.Market(model).Under(composer).TestSale().FailedNames());

    [Theory]
    [InlineData("one-item-uniform")]
    [InlineData("one-item-budgets")]
    [InlineData("prophet")]
    public void A_guarantee_a_tenth_too_high_fails(string name)
    {
        // With one item the dynamic composer earns its guarantee exactly.
        Planner planner = new(TestMarkets.Case(name).Under("dynamic"), Workers.Single);
        Auditor auditor = new(planner, null, 1, Workers.Single);
        SequentialPlan plan = planner.Plan().Sequential();

        Assert.Empty(auditor.TestSale(plan, Risk.OfAudit).Failures());
        Assert.Equal(["guarantee"], auditor.TestSale(new AlteredPlan(plan) { GuaranteeFactor = 1.1 }, Risk.OfAudit).FailedNames());
    }

    [Fact]
    public void A_benchmark_a_fifth_too_low_fails_at_the_bound_and_the_ceiling()
    {
        Market market = WrongModels.Parse(
            "items: {a: 8}\nbuyers: [{name: b, count: 32, model: low-benchmark, values: {a: {uniform: {min: 0, max: 1}}}}]"
        );

        Assert.Equal(["bound", "ceiling"], market.TestSale().FailedNames());
    }

    [Fact]
    public void A_ceiling_below_the_mean_fails()
    {
        Planner planner = new(TestMarkets.Case("one-item-uniform"), Workers.Single);
        SequentialPlan plan = planner.Plan().Sequential();
        AlteredPlan altered = new(plan) { StatedCeiling = 0.97 * plan.Guarantee };

        Assert.Equal(["ceiling"], new Auditor(planner, null, 1, Workers.Single).TestSale(altered, Risk.OfAudit).FailedNames());
    }

    [Fact]
    public void A_sale_that_does_not_repeat_is_not_tested_further() =>
        Assert.Equal(["repeatable"], WrongModels.Market("own-coins").TestSale().FailedNames());

    [Fact]
    public void A_mean_far_above_the_guarantee_passes_although_the_tail_is_heavy()
    {
        Market market = TestMarkets.Parse(
            """
            items: {a: 50, b: 1}
            buyers: [{name: b, count: 100, model: unit-demand, values: {a: 10, b: {pareto: {scale: 0.01, shape: 1}}}}]
            """
        );
        Assert.Equal(
            CheckStatus.Sampled,
            market.Under("pre-rounding").TestSale(trials: 200).Single(check => check.Name == "guarantee").Status
        );
    }

    [Fact]
    public void Too_few_sales_to_test_the_guarantee_are_said_to_be_so() =>
        Assert.Equal(
            CheckStatus.Skipped,
            WrongModels.Market("sound").TestSale(trials: 2).Single(check => check.Name == "guarantee").Status
        );
}
