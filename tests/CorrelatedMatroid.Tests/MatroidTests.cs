using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Tests;

public class MatroidTests
{
    [Theory]
    [MemberData(nameof(RandomMatroid.Kinds), MemberType = typeof(RandomMatroid))]
    public void Independence_and_bundle_values_match_brute_force(string kind)
    {
        RandomSource random = new(1);
        for (int trial = 0; trial < 20; trial++)
        {
            RandomMatroid matroid = new(kind, random, items: 5, mostDemand: 2);
            double[] values = [.. Enumerable.Range(0, 5).Select(_ => (double)random.NextIndex(6))];
            foreach (int[] bundle in matroid.Bundles)
            {
                Assert.Equal(matroid.Independent.Contains(bundle), matroid.Rules.Allows(bundle));
                double best = matroid
                    .Independent.Where(part => part.Zip(bundle).All(pair => pair.First <= pair.Second))
                    .Max(part => part.Zip(values).Sum(pair => pair.First * pair.Second));
                Assert.Equal(best, matroid.Rules.Worth(values, bundle));
            }
        }
    }

    [Fact]
    public void Units_above_demand_are_not_allowed_and_worth_nothing()
    {
        BundleRules rules = new(new LaminarMatroid(2), [2, 1]);
        Assert.False(rules.Allows([3, 0]));
        Assert.Equal(17, rules.Worth([5, 7], [3, 2]));
    }

    [Theory]
    [MemberData(nameof(RandomMatroid.Kinds), MemberType = typeof(RandomMatroid))]
    public void Separation_finds_a_valid_broken_limit_exactly_when_some_subset_exceeds_its_rank(string kind)
    {
        RandomSource random = new(2);
        int outside = 0;
        for (int trial = 0; trial < 30; trial++)
        {
            RandomMatroid matroid = new(kind, random, items: 6, mostDemand: 1 + (trial % 2));
            (int[] Items, int Rank)[] ranks = [.. RandomMatroid.Subsets(6).Select(set => (set, matroid.Rank(set)))];
            for (int probe = 0; probe < 30; probe++)
            {
                double[] load = matroid.PointInside(random, 4);
                int raised = random.NextIndex(6);
                load[raised] = Math.Min(matroid.Rules.Demand[raised], load[raised] + (0.3 * random.NextDouble()));

                List<RankLimit> found = matroid.Rules.Matroid.Exceeded(load, 1, 1e-9);

                Assert.Equal(ranks.Any(set => set.Items.Sum(item => load[item]) > set.Rank + 1e-9), found.Count > 0);
                Assert.All(found, limit => Assert.True(limit.Sum(load) > limit.Units && limit.Units >= matroid.Rank(limit.Items)));
                outside += Math.Min(1, found.Count);
            }
        }

        Assert.InRange(outside, 50, 850);
    }
}
