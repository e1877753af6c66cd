using ExAnte.Engine.Common;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Models;

/// <summary>Each posted-price model on its own, against the contract.</summary>
public sealed class PostedPriceModelTests
{
    private const int Draws = 30_000;

    public static TheoryData<string, ulong> RandomBuyers()
    {
        TheoryData<string, ulong> data = [];
        foreach (string model in (string[])["budget-single-item", "unit-demand", "additive-budget"])
        {
            for (ulong seed = 1; seed <= 20; seed++)
                data.Add(model, seed);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(RandomBuyers))]
    public void A_mechanism_keeps_its_caps_and_budget_and_earns_alpha_times_its_benchmark(string model, ulong seed)
    {
        IDirectBuyer buyer = Buyer(new SyntheticMarkets(seed).Entry("b", model, 2 + (int)(seed % 3), 1));
        RandomSource random = new(seed);
        double[] caps = [.. buyer.Items.Select(_ => random.NextDouble())];
        var (payments, units) = Play(buyer, buyer.Mechanism(caps), random);
        Close.OrAbove(buyer.Alpha * buyer.Benchmark(caps), Tally.Of(payments));
        Assert.InRange(payments.Max(), 0, buyer.Budget);
        Assert.All(caps.Index(), cap => Close.OrAbove(-cap.Item, Tally.Of([.. units.Select(bundle => -1.0 * bundle[cap.Index])])));
        Assert.All(units, bundle => Assert.True(buyer.Allows(bundle)));
    }

    [Theory]
    [MemberData(nameof(RandomBuyers))]
    public void A_best_response_is_as_good_as_any_caps_on_a_grid(string model, ulong seed)
    {
        IDirectBuyer buyer = Buyer(new SyntheticMarkets(seed).Entry("b", model, 2, 1));
        RandomSource random = new(seed);
        double[] prices = [.. buyer.Items.Select(_ => seed % 4 == 0 ? 0 : 3 * random.NextDouble())],
            best = new double[prices.Length];
        double Cost(double[] caps) => caps.Zip(prices, (cap, price) => cap * price).Sum();
        double surplus = buyer.BestResponse(prices, best) - Cost(best);
        Assert.Equal(buyer.Benchmark(best) - Cost(best), surplus, 1e-9);
        IEnumerable<double[]> grid = Enumerable.Range(0, 41 * 41).Select(at => new[] { at % 41 / 40.0, at / 41 / 40.0 }[..prices.Length]);
        Assert.InRange(grid.Max(caps => buyer.Benchmark(caps) - Cost(caps)), 0, surplus + 1e-9);
    }

    [Theory]
    [MemberData(nameof(RandomBuyers))]
    public void Sale_chances_are_below_the_true_ones_and_not_far_below(string model, ulong seed)
    {
        var buyer = (ISaleChances)Buyer(new SyntheticMarkets(seed).Entry("b", model, 2 + (int)(seed % 3), 1));
        RandomSource random = new(seed);
        double[] prices = [.. buyer.Items.Select(_ => seed % 2 == 0 ? 1 + random.NextIndex(6) : 1 + (6 * random.NextDouble()))];
        double[] least = new double[prices.Length];
        buyer.LeastSaleChances(prices, least);
        int[][] units = Play(buyer, new PriceList(buyer, prices), random).Units;
        for (int item = 0; item < prices.Length; item++)
        {
            double chance = units.Average(bundle => bundle[item]);
            double noise = 4 * Math.Sqrt((Math.Max(chance, least[item]) + 1e-4) / Draws);
            Assert.InRange(chance, least[item] - noise, 1);
        }

        // A tie between two items is counted for neither under a budget, so only the total is held to be close.
        Assert.InRange(least.Sum(), (0.7 * units.Average(bundle => bundle.Sum())) - 0.01, prices.Length);
    }

    [Theory]
    [InlineData("budget-single-item")]
    [InlineData("unit-demand")]
    [InlineData("additive-budget")]
    public void A_value_equal_to_the_price_buys(string model)
    {
        IDirectBuyer buyer = Buyer($"{{name: b, model: {model}, values: {{i0: 0.3}}}}");
        Assert.All(Play(buyer, buyer.Mechanism([1]), new RandomSource(1)).Payments, payment => Assert.Equal(0.3, payment));
    }

    [Fact]
    public void A_unit_demand_buyer_takes_the_greatest_surplus_and_the_dearer_item_on_a_tie()
    {
        var buyer = (IPriceTaker)Buyer("{name: b, model: unit-demand, values: {i0: 1, i1: 1, i2: 1}}");
        Assert.Equal([1, 0, 0], Buy(buyer, [2, 5, 9], [6, 8, 10]).Units.ToArray());
        Assert.Equal([0, 1, 0], Buy(buyer, [2, 5, 9], [5, 8, 10]).Units.ToArray());
    }

    [Fact]
    public void A_budgeted_buyer_goes_by_value_over_price_and_spends_the_rest_on_a_chance()
    {
        Purchase purchase = Buy(
            (IPriceTaker)Buyer("{name: b, model: additive-budget, budget: 10, values: {i0: 1, i1: 1, i2: 1}}"),
            [8, 4, 5],
            [16, 12, 6]
        );
        Assert.Equal((10, 1, 0), (purchase.Payment, purchase.Units[1], purchase.Units[2]));
        Assert.Equal([0.75, 0, 0], purchase.Chances.ToArray());
    }

    [Fact]
    public void A_unit_demand_buyer_is_not_offered_a_cheap_item_that_would_displace_a_dear_one()
    {
        IDirectBuyer buyer = Buyer("{name: b, model: unit-demand, values: {i0: 1, i1: {discrete: {values: [0, 10]}}}}");
        Assert.Equal([(1, 10.0, 1.0)], buyer.Mechanism([0.5, 0.5]).Describe().Prices);
    }

    private static IDirectBuyer Buyer(string entry) =>
        (IDirectBuyer)TestMarkets.Parse($"items: {{i0: 1, i1: 1, i2: 1, i3: 1}}\nbuyers: [{entry}]").Groups[0].Buyer;

    private static Purchase Buy(IPriceTaker buyer, double[] prices, double[] bid)
    {
        Purchase purchase = new(bid.Length);
        buyer.Buy(prices, bid, new RandomSource(1), purchase);
        return purchase;
    }

    private static (double[] Payments, int[][] Units) Play(IBuyer buyer, IMechanism mechanism, RandomSource random)
    {
        var (payments, units, values) = (new double[Draws], new int[Draws][], new double[buyer.Items.Count]);
        for (int draw = 0; draw < Draws; draw++)
        {
            Purchase purchase = new(values.Length);
            buyer.Values.Draw(random, values);
            mechanism.DrawOffer(random).Answer(values, random, purchase);
            (payments[draw], units[draw]) = (purchase.Payment, purchase.Units.ToArray());
        }

        return (payments, units);
    }
}
