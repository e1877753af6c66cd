using ExAnte.Engine.Common;
using ExAnte.Engine.Relaxation;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Relaxation;

public sealed class ShadowPriceTests
{
    private const string Menu = "model: correlated-matroid";
    private const string One = "model: budget-single-item";

    [Theory]
    [InlineData(10, "{a: 3}", $"{Menu}, demand: {{a: 5}}, types: [{{values: {{a: 10}}}}]")]
    [InlineData(0, "{a: 3}", $"{Menu}, demand: {{a: 3}}, types: [{{values: {{a: 10}}}}]")]
    [InlineData(0, "{a: 3}", $"{Menu}, budget: 30, demand: {{a: 5}}, types: [{{values: {{a: 10}}}}]")]
    [InlineData(0, "{a: 3}", $"{Menu}, matroid: {{uniform: {{rank: 3}}}}, demand: {{a: 5}}, types: [{{values: {{a: 10}}}}]")]
    [InlineData(5, "{a: 1}", $"{Menu}, demand: {{a: 2}}, types: [{{values: {{a: 10}}}}, {{values: {{a: 0}}}}]")]
    [InlineData(10, "{a: 3}", $"{Menu}, demand: {{a: 5}}, types: [{{values: {{a: 10}}}}]", $"{One}, values: {{a: 4}}")]
    [InlineData(4, "{a: 3}", $"{Menu}, demand: {{a: 3}}, types: [{{values: {{a: 10}}}}]", $"{One}, values: {{a: 4}}")]
    [InlineData(5, "{a: 1}", $"{One}, values: {{a: 10}}", $"{One}, values: {{a: 5}}")]
    [InlineData(5, "{a: 70000}", $"{One}, count: 70000, values: {{a: 10}}", $"{One}, count: 9, values: {{a: 5}}")]
    [InlineData(0, "{a: 1}", $"{One}, count: 2, values: {{a: {{discrete: {{values: [0, 10]}}}}}}")]
    [InlineData(5, "{a: 1}", $"{Menu}, types: [{{values: {{a: 10}}}}]", $"{Menu}, types: [{{values: {{a: 5}}}}]")]
    [InlineData(0, "{a: 1, b: 1}\nproducts: {ab: [a, b]}", $"{One}, count: 3, values: {{ab: 10}}")]
    [InlineData(2.5, "{a: 4}\nproducts: {party: {uses: {a: 4}}}", $"{One}, count: 3, values: {{party: 10}}")]
    [InlineData(3, "{a: {units: 5, salvage: 3}}", $"{One}, values: {{a: 10}}")]
    [InlineData(8, "{a: {units: 1, cost: 2, salvage: 3}}", $"{One}, count: 3, values: {{a: 10}}")]
    public void The_shadow_price_is_what_more_of_the_item_adds(double expected, string items, params string[] buyers)
    {
        string entries = string.Join(", ", buyers.Select((buyer, at) => $"{{name: b{at}, {buyer}}}"));
        RelaxedMarket relaxed = RelaxationSolver.Solve(new(TestMarkets.Parse($"items: {items}\nbuyers: [{entries}]")), Workers.Single);
        Assert.Equal(expected, relaxed.UnitWorths[0]!.Value, 2e-3);
    }
}
