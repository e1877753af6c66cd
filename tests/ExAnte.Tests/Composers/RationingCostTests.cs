using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers;

public sealed class RationingCostTests
{
    [Theory]
    [InlineData("pre-rounding")]
    [InlineData("post-rounding")]
    [InlineData("hybrid")]
    public void The_guarantee_is_the_salvage_and_gamma_times_the_margins(string composer)
    {
        // A sale forgoes 60, so each of four buyers is asked 80 and buys a fifth of the time. The paper's gamma for one unit is a half.
        Market market = TestMarkets.Parse(
            """
            items: {a: {units: 1, cost: 35, salvage: 25}}
            buyers: [{name: b, count: 4, model: budget-single-item, values: {a: {uniform: {min: 0, max: 100}}}}]
            """
        );
        const double expected = 25 + (0.5 * 4 * 0.2 * 20);

        SequentialPlan plan = market.Plan(composer, GammaRule.Paper);

        Close.To(expected, plan.Guarantee, 1e-3);
        Close.To(expected, plan.Simulate().Objective, 1e-3);
    }

    [Fact]
    public void Random_markets_average_between_the_guarantee_and_the_bound()
    {
        RandomSource random = new(7);
        string Prior() => $"{{discrete: {{values: [{random.NextIndex(5)}, {5 + random.NextIndex(5)}, {10 + random.NextIndex(10)}]}}}}";
        string Item() => $"{{units: {1 + random.NextIndex(3)}, cost: {random.NextIndex(7)}, salvage: {random.NextIndex(7)}}}";
        string Type() => $"{{values: {{a: {random.NextIndex(20)}, b: {random.NextIndex(20)}}}}}";

        for (int trial = 0; trial < 30; trial++)
        {
            (string Buyer, string Composer)[] choices =
            [
                ($"model: unit-demand, values: {{a: {Prior()}, b: {Prior()}}}", "pre-rounding"),
                ($"model: additive-budget, budget: 16, values: {{a: {Prior()}, b: {Prior()}}}", "pre-rounding"),
                ($"model: correlated-matroid, types: [{Type()}, {Type()}, {Type()}]", "post-rounding"),
            ];
            var (buyer, composer) = choices[trial % choices.Length];
            string yaml = $"items: {{a: {Item()}, b: {Item()}}}\nbuyers: [{{name: b, count: {2 + random.NextIndex(6)}, {buyer}}}]";

            SequentialPlan plan = TestMarkets.Parse(yaml).Plan(composer);
            var seen = plan.Simulate().Objective;

            Assert.False(seen.IsFarBelow(plan.Guarantee) || seen.IsFarAbove(plan.Bound), yaml);
            Assert.True(plan.Guarantee >= plan.Market.SalvageOfSupply - 1e-6, yaml);
        }
    }
}
