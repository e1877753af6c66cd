using ExAnte.Plugins.CorrelatedMatroid.Matroids;
using ExAnte.Plugins.CorrelatedMatroid.Menus;

namespace ExAnte.Plugins.CorrelatedMatroid.Tests;

public class RoundingTests
{
    [Theory]
    [MemberData(nameof(RandomMatroid.Kinds), MemberType = typeof(RandomMatroid))]
    public void Drawn_bundles_are_independent_and_keep_their_marginals(string kind)
    {
        const int Draws = 2000;
        RandomSource random = new(3);
        for (int trial = 0; trial < 40; trial++)
        {
            RandomMatroid matroid = new(kind, random, items: 6, mostDemand: 1 + (trial % 2));
            HashSet<string> independent = [.. matroid.Independent.Select(bundle => string.Join(' ', bundle))];
            double[] point = matroid.PointInside(random, 5),
                noisy = Array.ConvertAll(point, units => units + ((random.NextDouble() - 0.3) * 4e-7));
            Lottery lottery = Decompose(matroid.Rules, noisy);

            double[] mean = new double[6];
            for (int draw = 0; draw < Draws; draw++)
            {
                Purchase purchase = new(6);
                lottery.Draw(random, purchase);
                Assert.True(independent.Contains(string.Join(' ', purchase.Units.ToArray())), "A dependent bundle was drawn.");
                for (int item = 0; item < 6; item++)
                {
                    Assert.True(Math.Abs(purchase.Units[item] - noisy[item]) < 1);
                    mean[item] += (double)purchase.Units[item] / Draws;
                }
            }

            Assert.All(Enumerable.Range(0, 6), item => Assert.Equal(point[item], mean[item], 4.5 * 0.5 / Math.Sqrt(Draws)));
        }
    }

    [Theory]
    [MemberData(nameof(RandomMatroid.Kinds), MemberType = typeof(RandomMatroid))]
    public void Marginals_are_exact_and_noise_moves_them_only_by_its_own_size(string kind)
    {
        RandomSource random = new(4);
        for (int trial = 0; trial < 600; trial++)
        {
            int items = trial % 100 == 0 ? 120 : 2 + random.NextIndex(30);
            RandomMatroid matroid = new(kind, random, items, mostDemand: 1 + (trial % 3));
            double[] point = matroid.PointInside(random, 12);
            double noise = trial % 2 == 0 ? 0 : Math.Pow(10, -6.5 - (9 * random.NextDouble()));

            Lottery lottery = Decompose(matroid.Rules, Array.ConvertAll(point, units => units + ((random.NextDouble() - 0.3) * noise)));

            for (int item = 0; item < items; item++)
                Assert.Equal(point[item], lottery.Units(item), 1e-10 + (items * noise));
        }
    }

    [Fact]
    public void Noise_is_snapped_but_a_tiny_chance_that_is_meant_is_kept()
    {
        Lottery lottery = Rounding.Decompose(new(new LaminarMatroid(3), [2, 1, 1]), [2 - 3e-8, 3e-8, 3e-8], scales: [2, 1, 3e-8]);
        Assert.Equal([2, 0, 3e-8], Enumerable.Range(0, 3).Select(lottery.Units));
    }

    private static Lottery Decompose(BundleRules rules, double[] units) =>
        Rounding.Decompose(rules, units, Array.ConvertAll(units, _ => 1.0));
}
