using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Tests;

/// <summary>A random matroid with demands, beside its definition written out the slow way.</summary>
internal sealed class RandomMatroid
{
    private readonly Func<int[], bool> _isIndependent;

    public RandomMatroid(string kind, RandomSource random, int items, int mostDemand)
    {
        int[] all = [.. Enumerable.Range(0, items)],
            demand = [.. all.Select(_ => 1 + random.NextIndex(mostDemand))];
        Matroid matroid;
        int places = 2 + random.NextIndex(items);
        if (kind == "graphic")
        {
            int[][] ends = [.. all.Select(_ => new[] { random.NextIndex(places), random.NextIndex(places) })];
            (matroid, _isIndependent) = (new GraphicMatroid(ends, places), units => HasRoom(units, ends, spare: 1));
        }
        else if (kind == "transversal")
        {
            int[][] slots =
            [
                .. all.Select(_ => Enumerable.Range(0, 1 + random.NextIndex(3)).Select(_ => random.NextIndex(places)).Distinct().ToArray()),
            ];
            (matroid, _isIndependent) = (new TransversalMatroid(slots, places), units => HasRoom(units, slots, spare: 0));
        }
        else
        {
            int cut = 1 + random.NextIndex(items - 1);
            int[][] sets = kind switch
            {
                "uniform" => [all],
                "partition" => [all[..cut], all[cut..]],
                _ => [all[..(cut / 2)], all[..cut], all[cut..], all],
            };
            RankLimit[] groups = [.. sets.Select(set => new RankLimit(set, random.NextIndex(set.Length + 2)))];
            (matroid, _isIndependent) = (new LaminarMatroid(items, groups), units =>
                groups.All(group => group.Items.Sum(item => units[item]) <= group.Units)
            );
        }

        Rules = new(matroid, demand);
    }

    public static TheoryData<string> Kinds => ["uniform", "partition", "laminar", "graphic", "transversal"];

    public BundleRules Rules { get; }

    /// <summary>Every bundle within her demand, independent or not.</summary>
    public List<int[]> Bundles =>
        field ??= Rules
            .Demand.ToArray()
            .Aggregate(new List<int[]> { Array.Empty<int>() }, (heads, most) =>
                [.. heads.SelectMany(head => Enumerable.Range(0, most + 1).Select(units => head.Append(units).ToArray()))]
            );

    public List<int[]> Independent => field ??= Bundles.FindAll(units => _isIndependent(units));

    public static IEnumerable<int[]> Subsets(int items) =>
        Enumerable.Range(1, (1 << items) - 1).Select(mask => Enumerable.Range(0, items).Where(item => (mask >> item & 1) == 1).ToArray());

    public int Rank(int[] items) => Independent.Max(units => items.Sum(item => units[item]));

    /// <summary>A mix of a few greedy bundles, which tends to lie on faces of the polytope.</summary>
    public double[] PointInside(RandomSource random, int mostBundles)
    {
        double[] point = new double[Rules.Demand.Length];
        double[] shares =
        [
            .. Enumerable.Range(0, 1 + random.NextIndex(mostBundles)).Select(_ => random.Chance(0.5) ? 1 : 0.01 + random.NextDouble()),
        ];
        foreach (double share in shares)
        {
            double[] weights = Array.ConvertAll(point, _ => random.NextDouble() - 0.1);
            int[] bundle = new int[point.Length];
            Rules.Choose(weights, weights, Rules.Demand, bundle);
            for (int item = 0; item < point.Length; item++)
                point[item] += bundle[item] * share / shares.Sum();
        }

        return point;
    }

    // Hall's condition with no spare, and the definition of a forest with one.
    private static bool HasRoom(int[] units, int[][] places, int spare) =>
        Subsets(units.Length)
            .Where(set => set.All(item => units[item] > 0))
            .All(set => set.Sum(item => units[item]) <= set.SelectMany(item => places[item]).Distinct().Count() - spare);
}
