using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Holds the cost shares that a model supplies to budget balance and cross-monotonicity.</summary>
internal sealed class ShareChecks(BuyerKind kind)
{
    public const string Balanced = "cost-sharing-budget-balanced",
        CrossMonotonic = "cost-sharing-cross-monotonic";

    private const int MostItemsInAllSubsets = 10;
    private const int PlannedChains = 32,
        ProbeChains = 4,
        ChainLength = 16;

    private static readonly double[] SmallReaches = [1e-3, 1e-4, 1e-5, 1e-6, 1e-8, 1e-10, 1e-12];

    private readonly GuardedBuyer _buyer = new(kind);
    private string? _imbalance,
        _rise;

    public static CheckResult[] Run(BuyerKind kind, double[] plannedCaps)
    {
        ShareChecks checks = new(kind);
        Probes probes = new(plannedCaps.Length);
        int[] support = Subsets.Support(plannedCaps);
        bool exhaustive = support.Length <= MostItemsInAllSubsets;
        if (exhaustive)
            checks.TryAllSubsets(plannedCaps, support);
        for (int chain = 0; chain < (exhaustive ? 0 : PlannedChains); chain++)
            checks.TryChain(plannedCaps, probes.Random);
        for (int chain = 0; chain < ProbeChains; chain++)
            checks.TryChain(probes.NextCaps(), probes.Random);

        foreach (double reach in SmallReaches)
        {
            checks.TryChain(probes.NextSmallCaps(reach, mixed: false), probes.Random);
            checks.TryChain(probes.NextSmallCaps(reach, mixed: true), probes.Random);
        }

        string where = $"on {(exhaustive ? "every subset" : "seeded subsets")} of her planned caps, and at seeded probes down to 1e-12";
        CheckResult Result(string name, string? fault, string success) =>
            Promises.Verdict(name, kind.Name, fault, $"{success} {where}") with { Factor = fault is null ? 1 : null };

        CheckResult balanced = Result(Balanced, checks._imbalance, "the shares sum to the benchmark");
        if (plannedCaps.Length == 1)
            return [balanced, new(CrossMonotonic, kind.Name, CheckStatus.Proved, "she has no other item to leave out", Factor: 1)];
        return [balanced, Result(CrossMonotonic, checks._rise, "no share falls when an item is left out,")];
    }

    /// <summary>What is wrong with shares as a split of the benchmark at the caps, if anything.</summary>
    public static string? Imbalance(BuyerKind kind, double[] caps, double[] shares, double benchmark)
    {
        double sum = 0,
            noise = Tolerance.Arithmetic * Math.Abs(benchmark);
        for (int item = 0; item < caps.Length; item++)
        {
            if (shares[item] < -noise || (caps[item] == 0 && shares[item] > noise))
                return $"the shares are not budget-balanced: '{kind.ItemName(item)}' has the share {shares[item]:G6} "
                    + $"at the caps {Witness.Numbers(kind, caps)}";
            sum += shares[item];
        }

        return Math.Abs(sum - benchmark) <= noise
            ? null
            : $"the shares are not budget-balanced: for the set {Witness.Set(kind, caps)} at the caps "
                + $"{Witness.Numbers(kind, caps)} they sum to {sum:G6}, but the benchmark is {benchmark:G6}";
    }

    private void TryAllSubsets(double[] caps, int[] support)
    {
        var splits = new Split[1 << support.Length];
        for (int subset = 0; subset < splits.Length; subset++)
        {
            splits[subset] = SplitAt(Subsets.Restrict(caps, support, subset));
            for (int rest = subset; rest > 0; rest &= rest - 1)
                Compare(splits[subset & ~(rest & -rest)], splits[subset]);
        }
    }

    /// <summary>Leaves out random items in turn, several at a time where there are many.</summary>
    private void TryChain(double[] caps, RandomSource random)
    {
        List<int> left = [.. Subsets.Support(caps)];
        int stride = 1 + (left.Count / ChainLength);
        for (Split larger = SplitAt(caps); left.Count > 1;)
        {
            double[] fewer = [.. larger.Caps];
            for (int dropped = 0; dropped < stride && left.Count > 1; dropped++)
            {
                int at = random.NextIndex(left.Count);
                fewer[left[at]] = 0;
                left.RemoveAt(at);
            }

            Split smaller = SplitAt(fewer);
            Compare(smaller, larger);
            larger = smaller;
        }
    }

    private Split SplitAt(double[] caps)
    {
        Split split = new(caps, new double[caps.Length], _buyer.Benchmark(caps));
        _buyer.Shares(caps, split.Shares);
        _imbalance ??= Imbalance(kind, caps, split.Shares, split.Benchmark);
        return split;
    }

    private void Compare(Split smaller, Split larger)
    {
        for (int item = 0; item < smaller.Caps.Length && _rise is null; item++)
        {
            if (smaller.Caps[item] > 0 && larger.Shares[item] > smaller.Shares[item] + (Tolerance.Arithmetic * Math.Abs(larger.Benchmark)))
            {
                _rise =
                    $"the shares are not cross-monotonic: '{kind.ItemName(item)}' has the share {smaller.Shares[item]:G6} "
                    + $"in the set {Witness.Set(kind, smaller.Caps)} "
                    + $"but {larger.Shares[item]:G6} in the larger set {Witness.Set(kind, larger.Caps)}, "
                    + $"at the caps {Witness.Numbers(kind, larger.Caps)}";
            }
        }
    }

    private sealed record Split(double[] Caps, double[] Shares, double Benchmark);
}
