using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Tests;

public class ShoppingTests
{
    [Theory]
    [MemberData(nameof(RandomMatroid.Kinds), MemberType = typeof(RandomMatroid))]
    public void No_bundle_or_mix_of_two_beats_her_purchase(string kind)
    {
        RandomSource random = new(5);
        for (int trial = 0; trial < 300; trial++)
        {
            RandomMatroid matroid = new(kind, random, items: 4, mostDemand: 2);
            double[] bid = [.. Enumerable.Range(0, 4).Select(_ => (double)random.NextIndex(10))];
            double[] prices = Array.ConvertAll(bid, _ => random.Chance(0.1) ? double.PositiveInfinity : random.NextIndex(6));
            double budget = random.Chance(0.2) ? double.PositiveInfinity : random.NextIndex(16) / 2.0;
            Purchase purchase = new(4);

            Shopping.Buy(matroid.Rules, budget, prices, bid, random, purchase);

            double[] expected =
            [
                .. Enumerable.Range(0, 4).Select(item => purchase.Chances[item] > 0 ? purchase.Chances[item] : purchase.Units[item]),
            ];
            Assert.Contains(purchase.Units.ToArray(), matroid.Independent);
            Assert.InRange(purchase.Payment, 0, budget);
            Assert.Equal(Sum(prices, expected), purchase.Payment, 1e-9);
            Assert.Equal(BestSurplus(matroid, bid, prices, budget), Sum(bid, expected) - purchase.Payment, 1e-9);
        }
    }

    [Fact]
    public void A_value_equal_to_the_price_buys_and_her_budget_buys_a_chance()
    {
        BundleRules rules = new(new LaminarMatroid(1), [1]);
        RandomSource random = new(6);
        Purchase purchase = new(1);
        for (int trial = 0; trial < 10_000; trial++)
            Shopping.Buy(rules, budget: 1, [4], [4], random, purchase);
        Assert.Equal(10_000, purchase.Payment);
        Assert.InRange(purchase.Units[0], 2300, 2700);
    }

    [Fact]
    public void Shopping_allocates_nothing()
    {
        BundleRules rules = new(
            new TransversalMatroid(
                [
                    [0],
                    [0, 1],
                    [1],
                ],
                2
            ),
            [1, 2, 1]
        );
        var (random, purchase, prices, bid) = (new RandomSource(7), new Purchase(3), new double[] { 1, 4, 2 }, new double[] { 3, 9, 5 });
        Shopping.Buy(rules, 5, prices, bid, random, purchase);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Shopping.Buy(rules, 5, prices, bid, random, purchase);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static double Sum(double[] perUnit, double[] units) =>
        units.Select((count, item) => count > 0 ? count * perUnit[item] : 0).Sum();

    // One budget row leaves an optimum that mixes at most two bundles.
    private static double BestSurplus(RandomMatroid matroid, double[] bid, double[] prices, double budget)
    {
        (double Cost, double Value)[] all =
        [
            .. matroid
                .Independent.Select(bundle => Array.ConvertAll(bundle, units => (double)units))
                .Select(bundle => (Cost: Sum(prices, bundle), Value: Sum(bid, bundle)))
                .Where(bundle => double.IsFinite(bundle.Cost)),
        ];
        return all.Where(cheap => cheap.Cost <= budget)
            .Max(cheap =>
                all.Where(dear => dear.Cost > budget)
                    .Select(dear => cheap.Value + ((dear.Value - cheap.Value) * (budget - cheap.Cost) / (dear.Cost - cheap.Cost)) - budget)
                    .Append(cheap.Value - cheap.Cost)
                    .Max()
            );
    }
}
