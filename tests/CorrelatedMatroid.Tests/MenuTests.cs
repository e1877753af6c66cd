using ExAnte.Plugins.CorrelatedMatroid.Matroids;
using ExAnte.Plugins.CorrelatedMatroid.Menus;

namespace ExAnte.Plugins.CorrelatedMatroid.Tests;

public class MenuTests
{
    private static readonly Item[] Items = [new(0, "a", 9), new(1, "b", 9)];
    private static readonly BundleRules Rules = new(new LaminarMatroid(2), [3, 1]);

    // The first type is indifferent between her own entry and the dearer one of the next two.
    private readonly Menu _menu = new(
        new TypeTable(Items, [4, 0, 6, 2, 7, 3, 1, 1], [0.1, 0.2, 0.3, 0.4]),
        [Entry(4, 1, 0), Entry(10, 2.5, 1), Entry(10 + 1e-12, 2.5, 1), Entry(0, 0, 0)]
    );

    [Theory]
    [InlineData(4, 0, 4)]
    [InlineData(4, 0.5, 10)]
    [InlineData(3.9, 0, 0)]
    public void A_listed_type_gets_her_own_entry_and_any_other_bid_its_best(double a, double b, double payment)
    {
        Purchase purchase = new(2);
        _menu.Answer([a, b], new RandomSource(1), purchase);
        Assert.Equal(payment, purchase.Payment);
        Assert.Equal([payment == 10 ? 2.5 : 0, 0], purchase.Chances.ToArray());
    }

    [Fact]
    public void Sale_chances_count_each_further_unit()
    {
        foreach (var (units, chance) in new[] { (1, 0.6), (2, 0.5), (3, 0.25), (4, 0) })
            Assert.Equal(chance, _menu.SaleChance(0, units), 1e-15);
    }

    [Fact]
    public void The_description_lists_distinct_entries_that_give_something() =>
        Assert.Equal([4, 10], _menu.Describe().Menu.Select(entry => entry.Payment));

    [Fact]
    public void Answering_allocates_nothing()
    {
        var (random, purchase, listed, unlisted) = (new RandomSource(1), new Purchase(2), new double[] { 6, 2 }, new double[] { 8, 8 });
        _menu.Answer(unlisted, random, purchase);
        long before = GC.GetAllocatedBytesForCurrentThread();
        _menu.Answer(listed, random, purchase);
        _menu.Answer(unlisted, random, purchase);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static MenuEntry Entry(double payment, params double[] units) => new(Rounding.Decompose(Rules, units, [1, 1]), payment);
}
