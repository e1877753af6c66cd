using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

[Trait("Speed", "Slow")]
public sealed class FalseAlarmTests
{
    [Theory]
    [InlineData("revenue", 2, 5, "{pareto: {scale: 1, shape: 1}}")]
    [InlineData("revenue", 1, 20, "{pareto: {scale: 1, shape: 1.2}}")]
    [InlineData("welfare", 1, 5, "{pareto: {scale: 1, shape: 1.1}}")]
    [InlineData("revenue", 2, 3, "{discrete: {values: [1, 1e12], probabilities: [0.999999, 0.000001]}}")]
    [InlineData("welfare", 2, 3, "{discrete: {values: [0, 1e6], probabilities: [0.999999, 0.000001]}}")]
    [InlineData("revenue", 3, 3, "0.1")]
    [InlineData("revenue", 2, 3, "0")]
    [InlineData("revenue", 0, 3, "{uniform: {min: 0, max: 1}}")]
    [InlineData("revenue", 2, 5, "{exponential: {mean: 1e-6}}")]
    public void Extreme_priors_pass(string objective, int supply, int count, string prior) =>
        AssertPasses(
            $"objective: {objective}\nitems: {{a: {supply}}}\n"
                + $"buyers: [{{name: b, count: {count}, model: budget-single-item, values: {{a: {prior}}}}}]",
            "dynamic",
            "post-rounding"
        );

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e12)]
    public void Menus_that_leave_types_indifferent_pass_at_any_scale(double money) =>
        AssertPasses(
            $$"""
            items: {a: 3, b: 2}
            buyers:
              - name: b
                count: 4
                model: correlated-matroid
                budget: {{5 * money}}
                demand: {a: 2}
                types: [{values: {a: {{money}}, b: {{7 * money}} } }, {values: {a: {{3 * money}}, b: {{money / 3}} } }, {values: {a: {{money
                / 1e5}}, b: 0} }]
            """,
            "post-rounding"
        );

    [Theory]
    [InlineData("mixed-models", "hybrid", "listed")]
    [InlineData("multi-unit", "post-rounding", "any")]
    [InlineData("additive-advertisers", "dynamic", "listed")]
    [InlineData("unit-demand-hotel", "pre-rounding", "any")]
    public void The_reference_markets_pass(string name, string composer, string order)
    {
        Market market = TestMarkets.Case(name).Under(composer);
        market = market with { Options = market.Options with { Order = Keywords.Parse<ArrivalOrder>(order)!.Value } };
        Assert.Empty(market.TestSale(trials: 2_000).Failures());
    }

    private static void AssertPasses(string yaml, params string[] composers)
    {
        Market market = TestMarkets.Parse(yaml);
        Assert.Empty(market.TestMechanisms().Failures());
        foreach (string composer in composers)
        {
            Assert.Empty(market.Under(composer).TestSale(trials: 2).Failures());
            Assert.Empty(market.Under(composer).TestSale(trials: 2_000).Failures());
        }
    }
}
