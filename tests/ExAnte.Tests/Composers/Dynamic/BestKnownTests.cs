using ExAnte.Engine.Composers;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers.Dynamic;

/// <summary>Markets too large for a test to solve, whose best posted prices a separate program found.</summary>
[Trait("Speed", "Slow")]
public sealed class BestKnownTests
{
    private const double ErrorOfBest = 2e-4;

    [Theory]
    [InlineData("season-flight", 24421.46, 0.99)]
    [InlineData("season-hotel", 3287.054, 0.95)]
    [InlineData("season-periods", 10.2551, 0.99)]
    [InlineData("rules-coarse-step", 21806.57, 0.99)]
    [InlineData("rules-cost-and-salvage", 616.583, 0.99)]
    [InlineData("rules-rooms", 1365.345, 0.95)]
    [InlineData("products-parties", 1361.609, 0.98)]
    [InlineData("products-stays", 3385.063, 0.91)]
    [InlineData("products-two-legs", 4939.182, 0.94)]
    public void The_best_lies_between_guarantee_and_ceiling_and_sales_earn_nearly_all_of_it(string name, double best, double provenShare)
    {
        SequentialPlan plan = TestMarkets.Case($"best-known/{name}").Plan();
        Assert.InRange(plan.Guarantee, provenShare * best, (1 + ErrorOfBest) * best);
        Assert.InRange(plan.Ceiling.Value, (1 - ErrorOfBest) * best, plan.Bound);
        Close.OrAbove(Math.Max(plan.Guarantee, 0.99 * best), plan.Simulate(10_000).Objective);
    }
}
