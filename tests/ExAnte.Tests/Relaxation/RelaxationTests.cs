using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Relaxation;

public sealed class RelaxationTests
{
    [Theory]
    [InlineData(5, 1, 1)]
    [InlineData(10_000_000, 1, 1e-6)]
    [InlineData(1_000_000, 30_000, 1e12)]
    [InlineData(4, 9, 1)]
    public void Equal_uniform_buyers_have_their_closed_form(int count, int supply, double top)
    {
        SequentialPlan plan = TestMarkets
            .Parse(
                $"items: {{a: {supply}}}\nbuyers: [{{name: b, count: {count}, model: budget-single-item, values: {{a: {{uniform: {{min: 0, max: {top}}}}}}}}}]"
            )
            .Plan("pre-rounding", GammaRule.Paper);
        double cap = Math.Min(0.5, (double)supply / count),
            optimum = top * count * cap * (1 - cap);
        Assert.InRange(plan.Bound, optimum * (1 - 1e-12), optimum * 1.001);
        Close.To(cap, plan.Relaxed.Allotments[0].Caps[0], 1e-3);
        Assert.Equal(top * (1 - (2 * cap)), plan.Relaxed.ShadowPrices[0].Value, top * 2e-3);
    }

    [Theory]
    [InlineData("unit-demand", 150)]
    [InlineData("additive-budget, budget: 1000", 150)]
    public void One_group_of_buyers_with_many_items_has_its_closed_form(string model, int items)
    {
        const int Count = 1_000;
        int[] all = [.. Enumerable.Range(1, items)];
        SequentialPlan plan = TestMarkets
            .Parse(
                $"items: {{{string.Join(", ", all.Select(item => $"i{item}: {1 + (item % 5)}"))}}}\nbuyers: [{{name: b, count: {Count}, model: {model}, "
                    + $"values: {{{string.Join(", ", all.Select(item => $"i{item}: {{uniform: {{min: 0, max: {item}}}}}"))}}}}}]"
            )
            .Plan("pre-rounding", GammaRule.Paper);
        double optimum = all.Sum(item => item * (1.0 + (item % 5)) * (1 - ((1.0 + (item % 5)) / Count)));
        Assert.InRange(plan.Bound, optimum * (1 - 1e-12), optimum * 1.001);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-7)]
    public void The_bound_is_within_the_tolerance(double tolerance)
    {
        SequentialPlan plan = TestMarkets
            .Parse(
                $"tolerance: {tolerance}\nitems: {{a: 2}}\nbuyers: [{{name: b, count: 20, model: unit-demand, values: {{a: {{exponential: {{mean: 3}}}}}}}}]"
            )
            .Plan();
        Assert.InRange(plan.Bound / (6 * Math.Log(10)), 1, 1 + tolerance);
    }

    [Fact]
    public void The_shadow_price_of_welfare_is_the_gamblers_threshold()
    {
        double threshold = TestMarkets.Case("prophet").Plan().Relaxed.ShadowPrices[0].Value;
        Close.To(3, (6 * (1 - (threshold / 10))) + (6 * Math.Exp(-threshold / 5)), 2e-3);
    }

    [Fact]
    public void Caps_keep_every_supply_and_do_not_depend_on_the_threads()
    {
        SyntheticMarkets synthetic = new(3);
        IEnumerable<string> entries = Enumerable
            .Range(0, 150)
            .Select(at => synthetic.Entry($"b{at}", at % 2 == 0 ? "unit-demand" : "additive-budget", 3, 1 + (at % 3)));
        Market market = TestMarkets.Parse(
            $"composer: pre-rounding\nitems: {{i0: 20, i1: 7, i2: 90}}\nbuyers: [{string.Join(", ", entries)}]"
        );
        Plan one = new Planner(market, Workers.Single).Plan().Sequential(),
            three = new Planner(market, new Workers(3)).Plan().Sequential();
        Assert.Equal((one.Bound, one.Guarantee), (three.Bound, three.Guarantee));
        Assert.All(market.Items, item =>
            Assert.InRange(
                one.Market.Kinds.Sum(kind => kind.Count * one.Relaxed.Allotments[kind.Index].Caps[item.Index]),
                0,
                item.Supply * (1 + 1e-12)
            )
        );
    }

    [Theory]
    [InlineData("{a: 0, b: 1}", "model: unit-demand, values: {a: 9, b: 2}", 2)]
    [InlineData("{a: 0}", "model: budget-single-item, values: {a: {exponential: {mean: 2}}}", 0)]
    [InlineData("{a: 2, unwanted: 1}", "model: budget-single-item, values: {a: 3}", 6)]
    [InlineData("{a: 2, b: 2}", "model: additive-budget, values: {a: 0, b: {discrete: {values: [0, 0]}}}", 0)]
    [InlineData("{a: 2, b: 2}", "model: additive-budget, budget: 0, values: {a: 5, b: {uniform: {min: 0, max: 1}}}", 0)]
    [InlineData("{a: 50}", "model: unit-demand, values: {a: 4}", 12)]
    [InlineData("{a: 2}", "model: unit-demand, values: {a: {normal: {mean: -500, sd: 1}}}", 0)]
    public void Edge_cases_earn_what_they_should_under_every_posted_price_composer(string items, string buyer, double expected)
    {
        Market market = TestMarkets.Parse($"items: {items}\nbuyers: [{{name: b, count: 3, {buyer}}}, {{name: nobody, count: 0, {buyer}}}]");
        Assert.All([market.Plan("dynamic"), market.Plan("pre-rounding")], plan => Close.To(expected, plan.Bound, 1e-7));
        Close.To(expected, market.Plan("dynamic").Simulate(100).Objective.Mean);
        Close.OrAbove(market.Plan("pre-rounding").Guarantee, market.Plan("pre-rounding").Simulate(2_000).Objective);
    }
}
