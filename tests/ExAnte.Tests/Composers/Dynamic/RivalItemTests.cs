using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers.Dynamic;

/// <summary>
/// Markets in which an item's best price depends on its rivals. Their best revenues come from backward induction over whole prices.
/// </summary>
public sealed class RivalItemTests
{
    private const string RivalSellsOut = """
        items: {a: 2, b: 1, c: 2}
        buyers:
          - name: early
            count: 2
            model: unit-demand
            values:
              a: {discrete: {values: [0, 1, 3], probabilities: [0.4, 0.4, 0.2]}}
              b: {discrete: {values: [0, 2, 4], probabilities: [0.05, 0.4, 0.55]}}
          - name: late
            count: 2
            model: unit-demand
            values: {a: 3, b: 5, c: {discrete: {values: [1, 4, 30], probabilities: [0.5, 0.3, 0.2]}}}
        """;

    private const string LastResort = """
        items: {a: 3, b: 1}
        buyers: [{name: x, count: 3, model: unit-demand, values: {a: {discrete: {values: [0, 7]}}, b: 7}}]
        """;

    private const string TwoPeaks = """
        items: {a: 1, b: 1}
        buyers: [{name: x, model: unit-demand, values: {a: {discrete: {values: [3, 10]}}, b: 2}}]
        """;

    [Theory]
    [InlineData(RivalSellsOut, 20.8)]
    [InlineData(LastResort, 16.625)]
    [InlineData(TwoPeaks, 6)]
    public void The_guarantee_reaches_what_the_best_whole_prices_earn(string market, double best)
    {
        SequentialPlan plan = TestMarkets.Parse(market).Plan();
        Assert.InRange(plan.Guarantee, 0.995 * best, plan.Ceiling.Value);
        Close.OrAbove(plan.Guarantee, plan.Simulate().Objective);
    }

    [Fact]
    public void An_item_that_was_ample_and_has_run_out_is_not_offered_and_ends_the_guarantee()
    {
        SequentialPlan plan = TestMarkets.Parse(LastResort).Plan();
        Turn second = new(plan.Market.Kinds[0], Moment.OfTurn(1));
        var (item, _, _) = Assert.Single(plan.NewViewer().MechanismAt(second.Kind, second.Moment, [0, 1]).Describe().Prices);
        Assert.Equal(1, item);
        Assert.Null(plan.GuaranteeFrom(second, [0, 1]));

        // With no b left, each of two buyers pays 7 half the time.
        Close.To(7, plan.GuaranteeFrom(second, [2, 0]).Value, 1e-6);
    }
}
