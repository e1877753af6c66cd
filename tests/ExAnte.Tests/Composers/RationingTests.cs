using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Composers.Rationing;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers;

public sealed class RationingTests
{
    private const string UnequalBins = """
        items: {unit: 5}
        buyers:
          - name: b
            count: 5
            model: correlated-matroid
            demand: {unit: 3}
            types: [{probability: 0.33333333333333333, values: {unit: 1}}, {probability: 0.66666666666666667, values: {unit: 0}}]
        """;

    [Theory]
    [InlineData("correlated-matroids")]
    [InlineData("multi-unit")]
    public void Post_rounding_gives_each_type_gamma_times_her_single_buyer_outcome(string name)
    {
        SequentialPlan plan = TestMarkets.Case(name).Plan("post-rounding");
        BuyerKind last = plan.Policy.Queue[^1];
        TypeProbe probe = new(last, plan);
        new Simulator(plan.Policy, 20_000, 1) { Observe = _ => probe }.Run(Workers.Single);
        Assert.InRange(plan.Gamma(0).Value, 0.5, 0.95);
        Assert.NotEmpty(probe.Differences);
        Assert.All(probe.Differences.Values, differences =>
            Assert.InRange(Math.Abs(Tally.Of([.. differences]).Mean), 0, (4.5 * Tally.Of([.. differences]).StandardError) + 1e-9)
        );
    }

    [Fact]
    public void Unequal_bins_lower_the_bound_and_are_never_oversold()
    {
        SequentialPlan plan = TestMarkets.Parse(UnequalBins).Plan("post-rounding", GammaRule.Paper);
        Close.To(13.0 / 3, plan.Bound, 1e-6);
        Assert.Equal(0.5, plan.Gamma(0));
        SimulationResult result = plan.Simulate();
        Close.To(13.0 / 6, result.Objective);
        Assert.Equal(13.0 / 6, result.MeanSold[0], 0.04);
        Assert.InRange(result.MaxSold[0], 1, 5);
    }

    [Theory]
    [InlineData("{name: p, count: 4, model: budget-single-item, values: {unit: {uniform: {min: 0, max: 3}}}}", "post-rounding")]
    [InlineData("{name: p, count: 4, model: unit-demand, values: {unit: {uniform: {min: 0, max: 3}}}}", "hybrid")]
    public void Posted_price_buyers_share_an_item_that_is_kept_in_bins(string buyer, string composer)
    {
        SequentialPlan plan = TestMarkets.Parse($"{UnequalBins}\n  - {buyer}").Plan();
        Assert.Equal(composer, plan.Composer.Name);

        // At the shadow price 1 they each buy with probability 1/3 at the price 2, and the others take the 11/3 units left.
        Close.To((8.0 / 3) + (11.0 / 3), plan.Bound, 1e-4);
        Close.To(plan.Guarantee, plan.Simulate(100_000).Objective);
    }

    [Fact]
    public void Hybrid_serves_the_buyers_without_shares_first()
    {
        SequentialPlan plan = TestMarkets.Case("mixed-models").Plan();
        Assert.Equal(("hybrid", Truthfulness.Bayesian), (plan.Composer.Name, plan.Truthfulness));
        Assert.Equal(["agencies", "singles", "choosers", "shops"], plan.Policy.Queue.Select(kind => kind.Name));
    }

    [Theory]
    [InlineData("pre-rounding")]
    [InlineData("post-rounding")]
    public void In_any_order_one_item_earns_tight_gamma_times_the_optimum(string composer)
    {
        Market market = TestMarkets.Case("one-item-budgets");
        SequentialPlan plan = (market with { Options = market.Options with { Order = ArrivalOrder.Any } }).Plan(
            composer
        );
        Assert.Equal(0.75926, plan.Gamma(0).Value, 1e-5);
        Close.To(0.75926 * 355.8954, plan.Simulate().Objective);
    }

    [Fact]
    public void In_any_order_an_item_with_a_unit_for_everyone_is_never_withheld()
    {
        SequentialPlan plan = TestMarkets
            .Parse("order: any\nitems: {a: 3, b: 2}\nbuyers: [{name: b, count: 3, model: additive-budget, values: {a: 1, b: 1}}]")
            .Plan();
        Assert.Equal(1, plan.Gamma(0));
        Assert.Equal(0.61477, plan.Gamma(1).Value, 1e-5);
    }

    [Fact]
    public void A_buyer_with_too_many_boxes_to_tabulate_is_rationed_all_the_same()
    {
        string Each(string value) => string.Join(", ", Enumerable.Range(0, 15).Select(item => $"i{item}: {value}"));
        SequentialPlan plan = TestMarkets
            .Parse($"items: {{{Each("1")}}}\nbuyers: [{{name: b, count: 4, model: additive-budget, values: {{{Each("2")}}}}}]")
            .Plan("pre-rounding", GammaRule.Paper);
        Close.To(15, plan.Simulate(5_000).Objective);
    }

    [Fact]
    public void An_unsafe_gamma_is_refused_with_the_largest_safe_one()
    {
        Market market = TestMarkets.Case("one-item-two-prices");
        Plan With(double gamma) =>
            new Planner(market, Workers.Single).Plan(
                market.Options with
                {
                    Composer = "pre-rounding",
                    Gamma = new(GammaRule.Number, gamma),
                }
            ).Sequential();
        Assert.Contains("The largest safe gamma is 0.6;", Assert.Throws<RefusalException>(() => With(0.61)).Message);
        Close.To(0.6 * 34 / 9, With(0.6).Guarantee, 1e-7);
    }

    /// <summary>
    /// Serves every type of one group at each stock, and notes how that differs from gamma times her mechanism on its own.
    /// </summary>
    private sealed class TypeProbe(BuyerKind watched, SequentialPlan plan) : ISaleObserver
    {
        private readonly RandomSource _coins = new(9);
        private int _turn;

        public Dictionary<(int Type, int Figure), List<double>> Differences { get; } = [];

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
        {
            if (kind != watched || ++_turn % kind.Count != 0)
                return;
            var types = (TypeTable)kind.Buyer.Values;
            int slots = plan.Policy.Layout.Full.Length;
            for (int at = 0; at < stocks.Length * types.Count / slots; at++)
            {
                Purchase rationed = new(kind.Items.Length),
                    alone = new(kind.Items.Length);
                int type = at % types.Count;
                seller.Serve(stocks.Slice(at / types.Count * slots, slots).ToArray(), types.Values(type), _coins, rationed);
                ((RationingPlan)plan).PlannedMechanism(kind).DrawOffer(_coins).Answer(types.Values(type), _coins, alone);
                Note(type, -1, rationed.Payment, alone.Payment);
                for (int item = 0; item < kind.Items.Length; item++)
                    Note(type, item, rationed.Units[item], alone.Units[item]);
            }
        }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) { }

        private void Note(int type, int figure, double rationed, double alone)
        {
            Differences.TryAdd((type, figure), []);
            Differences[(type, figure)].Add(rationed - (plan.Gamma(0).Value * alone));
        }
    }
}
