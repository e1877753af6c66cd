using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers;

public sealed class SimulatorTests
{
    [Theory]
    [InlineData("unit-demand-hotel", "listed")]
    [InlineData("additive-advertisers", "any")]
    [InlineData("mixed-models", "listed")]
    public void The_result_depends_on_the_seed_and_not_on_the_threads(string name, string order)
    {
        Market market = TestMarkets.Case(name);
        SimulationResult Run(int threads, ulong seed) =>
            new Simulator(
                new Planner(market, new Workers(threads))
                    .Plan(market.Options with { Order = Keywords.Parse<ArrivalOrder>(order).Value }).Sequential()
                    .Policy,
                3_001,
                seed
            ).Run(new Workers(threads));
        SimulationResult one = Run(1, 7);
        Assert.Equivalent(one, Run(4, 7), strict: true);
        Assert.NotEqual(one.Objective.Mean, Run(1, 8).Objective.Mean);
    }

    [Fact]
    public void Only_visits_that_cannot_buy_are_skipped()
    {
        double[] prices = [4, 6],
            bids = [3, 5, 4, 0, 0, 7];
        int[] rows = new int[3];
        var additive = (IPriceTaker)
            TestMarkets.Parse("items: {a: 1, b: 1}\nbuyers: [{name: b, model: additive-budget, values: {a: 1, b: 1}}]").Groups[0].Buyer;

        Assert.Equal([1, 2], rows[..PriceFloors.Shortlist(PriceFloors.Of(new PriceList(additive, prices)), bids, rows)]);
        Assert.Equal(
            [0, 1, 2],
            rows[..PriceFloors.Shortlist(PriceFloors.Of(new PriceList(new DoubleValuer(additive), prices)), bids, rows)]
        );
    }

    [Fact]
    public void A_floor_is_the_lowest_price_that_any_coin_or_mechanism_can_ask()
    {
        var buyer = (IPriceTaker)
            TestMarkets.Parse("items: {a: 1}\nbuyers: [{name: b, model: unit-demand, values: {a: 1}}]").Groups[0].Buyer;
        PriceCurve curve = new([new PricePoint(10, 0.1, 1), new PricePoint(4, 0.5, 2)]);
        PostedPrices dear = new(buyer, [curve.MixAt(0.1)]);
        PostedPrices mixed = new(buyer, [curve.MixAt(0.2)]);

        Assert.Equal([10.0], PriceFloors.Of(dear));
        Assert.Equal([double.PositiveInfinity, 10, 4, 4], PriceFloors.OfSubsets(2, 1, open => open == 2 ? mixed : dear));

        // Lowering a drawn price would undercut the floor.
        PostedPrices cut = new(buyer, [curve.MixAt(0.1)], drawn => drawn[0] = new PricePoint(1, 1, 1));
        Assert.Throws<InvalidOperationException>(() => cut.DrawOffer(new RandomSource(1)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(37)]
    public void Draws_in_bulk_are_those_made_one_by_one(int count)
    {
        RandomSource bulk = new(5);
        RandomSource single = new(5);
        ulong[] bits = new ulong[count];
        double[] numbers = new double[count];
        bulk.FillBits(bits);
        bulk.FillAboveZero(numbers);
        Assert.All(bits, drawn => Assert.Equal(single.NextBits(), drawn));
        Assert.All(numbers, drawn => Assert.Equal(single.NextDouble() + Math.ScaleB(1, -53), drawn));
        Assert.Equal(single.NextBits(), bulk.NextBits());
    }

    [Fact]
    public void The_standard_error_is_that_of_independent_trials()
    {
        Tally revenue = TestMarkets
            .Parse("items: {a: 4}\nbuyers: [{name: b, count: 4, model: unit-demand, values: {a: {discrete: {values: [0, 1]}}}}]")
            .Plan()
            .Simulate(40_000)
            .Objective;
        Close.To(2, revenue);
        Close.To(1 / Math.Sqrt(40_000), revenue.StandardError, 0.02);
    }

    [Theory]
    [InlineData("unit-demand-hotel", "pre-rounding")]
    [InlineData("additive-advertisers", "dynamic")]
    [InlineData("multi-unit", "post-rounding")]
    public void Nothing_is_allocated_for_a_buyers_visit(string name, string composer)
    {
        const int Trials = 20_000;
        SequentialPlan plan = TestMarkets.Case(name).Plan(composer);
        plan.Simulate(Trials);
        long before = GC.GetAllocatedBytesForCurrentThread();
        plan.Simulate(Trials);
        Assert.InRange((double)(GC.GetAllocatedBytesForCurrentThread() - before) / Trials / plan.Market.BuyerCount, 0, 1);
    }

    /// <summary>A unit is worth twice her value, so she buys at prices above it.</summary>
    private sealed class DoubleValuer(IPriceTaker plain) : IPriceTaker
    {
        public IReadOnlyList<Item> Items => plain.Items;

        public IValueDistribution Values => plain.Values;

        public double Alpha => 1;

        public string MechanismClass => plain.MechanismClass;

        public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units) => 2 * plain.BundleValue(values, units);

        public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) =>
            plain.Buy(prices, [2 * bid[0], 2 * bid[1]], random, purchase);
    }
}
