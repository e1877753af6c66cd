using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers.Dynamic;

/// <summary>Holds seasons against the closed form of Gallego and van Ryzin (1994), for values that are exponential with mean 1.</summary>
public sealed class SeasonTests
{
    [Theory]
    [InlineData(1, 10)]
    [InlineData(5, 10)]
    [InlineData(20, 10)]
    [InlineData(100, 400)]
    [InlineData(1_000, 3_000)]
    public void The_best_revenue_lies_between_a_close_guarantee_and_ceiling(int units, double pace)
    {
        SequentialPlan plan = Plan(units, $"{pace * Math.E}");
        double best = Worth(units, pace);
        Assert.InRange(plan.Guarantee, 0.99 * best, best);
        Assert.InRange(plan.Ceiling.Value, best, 1.01 * best);
    }

    [Fact]
    public void Simulated_seasons_earn_the_best_revenue() => Close.To(Worth(5, 10), Plan(5, $"{10 * Math.E}").Simulate().Objective, 0.003);

    [Theory]
    [InlineData(0, 5)]
    [InlineData(0, 1)]
    [InlineData(0.5, 3)]
    [InlineData(0.9, 2)]
    public void The_price_is_one_more_than_what_the_last_unit_is_worth(double time, int left)
    {
        SequentialPlan plan = Plan(5, $"{10 * Math.E}");
        double unitWorth = Worth(left, 10 * (1 - time)) - Worth(left - 1, 10 * (1 - time));
        Turn turn = new(plan.Market.Kinds[0], Moment.At(time));
        var (_, price, probability) = Assert.Single(plan.NewViewer().MechanismAt(turn.Kind, turn.Moment, [left]).Describe().Prices);
        Assert.Equal(1, probability);
        Close.To(1 + unitWorth, price, 0.02);
        Close.To(unitWorth, plan.BidPrice(turn, 0, [left]).Value, 0.02);
        Close.To(Worth(left, 10 * (1 - time)), plan.GuaranteeFrom(turn, [left]).Value, 0.01);
    }

    [Fact]
    public void Only_the_buyers_still_to_come_matter_and_not_when_they_come()
    {
        SequentialPlan plan = Plan(5, $"[{2 * Math.E}, 0, {7 * Math.E}, {Math.E}]");
        Assert.InRange(plan.Guarantee, 0.99 * Worth(5, 10), Worth(5, 10));
        Close.To(Worth(3, 8), plan.GuaranteeFrom(new Turn(plan.Market.Kinds[0], Moment.At(0.4)), [3]).Value, 0.01);
    }

    [Fact]
    public void A_cost_and_a_salvage_value_thin_the_buyers_and_add_the_salvage()
    {
        // Beyond an outlay of 1, values are exponential again, and one buyer in e is left.
        SequentialPlan plan = Plan("{units: 5, cost: 0.75, salvage: 0.25}", $"{10 * Math.E * Math.E}");
        double best = Worth(5, 10) + (5 * 0.25);
        Assert.InRange(plan.Guarantee, 0.99 * best, best);
        Close.To(best, plan.Simulate().Objective, 0.003);
    }

    /// <summary>The logarithm of the sum of pace^i / i! up to the units, where e times the pace is the expected number of buyers.</summary>
    private static double Worth(int units, double pace)
    {
        double[] logTerms = new double[units + 1];
        for (int sold = 1; sold <= units; sold++)
            logTerms[sold] = logTerms[sold - 1] + Math.Log(pace / sold);
        double greatest = logTerms.Max();
        return greatest + Math.Log(logTerms.Sum(term => Math.Exp(term - greatest)));
    }

    private static SequentialPlan Plan(object item, string arrivals)
    {
        string market = $$"""
            season: {length: 1}
            items: {unit: {{item}} }
            buyers:
              - name: all
                arrivals: {{arrivals}}
                model: budget-single-item
                values:
                  unit: {exponential: {mean: 1} }
            """;
        return TestMarkets.Parse(market).Plan();
    }
}
