using ExAnte.Engine.Checks;

namespace ExAnte.Tests.Audits;

[Trait("Speed", "Slow")]
public sealed class MechanismAuditTests
{
    [Theory]
    [InlineData("over-cap", "caps", "at the caps {a: 0.25, b: 0.25} she received 0.")]
    [InlineData("overstated-alpha", "alpha", "of the benchmark 0.375; the model states alpha 1")]
    [InlineData("over-budget", "budget", "above her budget of 1")]
    [InlineData("first-price", "truthfulness", "shading")]
    [InlineData("surcharge", "truthfulness", "she gains 0.1 by")]
    [InlineData("forbidden-bundle", "bundle-limits", "received {a: 1, b: 1}")]
    [InlineData("wrong-chance", "sale-chances", "states the probability 0.2 for 'a'")]
    [InlineData("high-floor", "profit-floor", "promises a profit")]
    [InlineData("entry-fee", "individual-rationality", "does not declare PaysForChances")]
    [InlineData("declared-entry-fee", "individual-rationality", "she gains 0.05 ")]
    [InlineData("low-benchmark", "benchmark", "above the benchmark 0.3. The benchmark is too low")]
    [InlineData("high-chances", "least-sale-chances", "states a chance of at least 0.275 for 'a'")]
    [InlineData("spiteful", "withdrawals", "lowered her chance of receiving")]
    [InlineData("discounted", "posted-prices", "less than the prices of what she received")]
    [InlineData("narrow", "posted-prices", "It must bound what any posted prices earn")]
    [InlineData("own-coins", "repeatable", "replayed on one thread. The likely cause is System.Random")]
    [InlineData("seeded-coins", "repeatable", "replayed on one thread. The likely cause is System.Random")]
    [InlineData("shared-scratch", "repeatable", "Buy answered differently on several threads than on one. The likely cause is scratch")]
    [InlineData("shared-benchmark", "repeatable", "Benchmark answered differently on several threads")]
    public void A_wrong_model_fails_the_right_check_and_no_other(string model, string check, string witness)
    {
        CheckResult[] failures = WrongModels.Market(model).TestMechanisms().Failures();

        Assert.Equal([check], failures.FailedNames());
        Assert.All(failures, failure => Assert.Equal("crowd", failure.Buyer));
        Assert.Contains(failures, failure => failure.Detail.Contains(witness, StringComparison.Ordinal));
    }

    [Fact]
    public void A_fee_is_found_where_her_values_are_zero()
    {
        var market = WrongModels.Parse(
            "items: {a: 1}\nbuyers: [{name: b, model: declared-entry-fee, values: {a: {discrete: {values: [0, 1]}}}}]"
        );
        Assert.Equal(0.05, Assert.Single(market.TestMechanisms().Failures()).Gain!.Value, 1e-9);
    }

    [Fact]
    public void A_lie_is_shown_with_the_offer_and_both_payments()
    {
        var market = WrongModels.Parse(
            "items: {a: 1}\nbuyers: [{name: b, model: first-price, values: {a: {discrete: {values: [8, 10]}}}}]"
        );

        CheckResult lie = market.TestMechanisms().Failures().MaxBy(failure => failure.Gain);

        Assert.EndsWith(
            "she is offered the prices {a: 8}; the truth receives {a: 1} and pays 10, and the lie receives {a: 1} and pays 8",
            lie.Detail
        );
    }

    [Theory]
    [InlineData("sound")]
    [InlineData("chances")]
    public void The_models_that_they_spoil_pass(string model) =>
        Assert.All(WrongModels.Market(model).TestMechanisms(), check => Assert.Equal(CheckStatus.Sampled, check.Status));

    [Fact]
    public void A_cheat_is_caught_where_her_planned_caps_are_too_small_to_show_it()
    {
        string yaml = WrongModels.Yaml("over-cap").Replace("count: 8", "count: 2000000", StringComparison.Ordinal);
        Assert.Equal(["caps"], WrongModels.Parse(yaml).TestMechanisms().FailedNames());
    }
}
