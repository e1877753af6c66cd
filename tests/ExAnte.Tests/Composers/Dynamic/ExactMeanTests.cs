using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Composers.Dynamic;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers.Dynamic;

/// <summary>Holds the three figures against exact backward induction, with joint tables and with a table for each item.</summary>
[Trait("Speed", "Slow")]
public sealed class ExactMeanTests
{
    public static TheoryData<Timing, Extras, bool> Shapes()
    {
        TheoryData<Timing, Extras, bool> shapes = [];
        foreach (Timing timing in Enum.GetValues<Timing>())
        {
            foreach (Extras extras in (Extras[])[Extras.None, Extras.Budgets, Extras.Products, Extras.All])
            {
                shapes.Add(timing, extras, true);
                shapes.Add(timing, extras, false);
            }
        }

        return shapes;
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Guarantee_mean_ceiling_and_bound_rise_in_that_order(Timing timing, Extras extras, bool joinsItems)
    {
        ulong markets = timing == Timing.Poisson ? 3UL : 20UL;

        // The reference solves a Poisson season by small steps.
        double error = timing == Timing.Poisson ? 1e-3 : 1e-9;
        for (ulong seed = 1; seed <= markets; seed++)
        {
            SmallMarket market = new(seed, timing, extras);
            SequentialPlan plan = Plan(market, joinsItems);
            BackwardInduction exact = new(market);
            double mean = exact.MeanOf(plan);
            double ceiling = plan.Ceiling?.Value ?? double.NaN;
            void AtMost(string claim, double lower, double higher) =>
                Assert.True(lower <= (higher * (1 + error)) + 1e-9, $"{claim}: {lower} > {higher} with seed {seed}.\n{market}");
            AtMost("The guarantee passes the mean", plan.Guarantee, mean);
            AtMost("The mean passes the ceiling", mean, ceiling);
            AtMost("The best ladder prices pass the ceiling", exact.BestOnLadder(), ceiling);
            AtMost("The ceiling passes the bound", ceiling, plan.Bound);
        }
    }

    [Theory]
    [InlineData(Timing.Listed, Extras.None)]
    [InlineData(Timing.Periods, Extras.None)]
    [InlineData(Timing.Periods, Extras.Products | Extras.Costs | Extras.PriceRules)]
    public void Small_markets_earn_nearly_what_the_best_prices_on_a_ladder_do(Timing timing, Extras extras)
    {
        List<double> shares = [];
        for (ulong seed = 1; seed <= 40; seed++)
        {
            SmallMarket market = new(seed, timing, extras);
            BackwardInduction exact = new(market);
            double best = exact.BestOnLadder();
            shares.Add(best > 0 ? Math.Min(1, exact.MeanOf(Plan(market, joinsItems: true)) / best) : 1);
        }

        Assert.InRange(shares.Min(), 0.97, 1);
        Assert.InRange(shares.Average(), 0.995, 1);
    }

    private static SequentialPlan Plan(SmallMarket market, bool joinsItems)
    {
        Planner planner = new(TestMarkets.Parse(market.ToString()), Workers.Single);
        SaleOptions options = planner.Market.Options with { Composer = "dynamic" };
        PlanBasis basis = new(planner.Market, options, planner.Choose(options), planner.Relaxed, [], planner.Shares.Of, Workers.Single);
        return new DynamicComposer(joinsItems).Plan(basis).Sequential();
    }
}
