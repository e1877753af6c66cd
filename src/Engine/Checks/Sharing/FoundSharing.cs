using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Checks.Sharing;

/// <summary>The best cost sharing at the planned caps of a buyer whose model supplies none.</summary>
/// <param name="Buyer">Null where she has too many items to search.</param>
/// <param name="Factor">The part of her benchmark that the shares cover.</param>
/// <param name="Obstacle">Why the factor is below 1, or why there is none.</param>
internal sealed record FoundSharing(SharedBuyer? Buyer, double? Factor, string? Obstacle)
{
    public const string CheckName = "cost-sharing";
    public const int MostItems = 8;

    private const string ScaledByFactor = "Her guarantee may be scaled by the factor, as partial-sharing allows";

    public static FoundSharing Find(BuyerKind kind, Allotment planned)
    {
        double[] caps = SearchedCaps(kind, planned);
        int[] support = Subsets.Support(caps);
        if (support.Length > MostItems)
        {
            string tooMany = $"her {support.Length} items are past the limit of {MostItems} for finding them";
            return new(null, null, $"the model supplies no cost shares, and {tooMany}");
        }

        double[][] subsets = [.. Enumerable.Range(0, 1 << support.Length).Select(subset => Subsets.Restrict(caps, support, subset))];
        var (values, responder) = Tabulate(kind, subsets);
        SharingProgram program = new(values, support.Length);

        int all = subsets.Length - 1;
        double[] shares = new double[caps.Length];
        double covered = Enumerable.Range(0, support.Length).Sum(bit => program.Share(all, bit));
        for (int bit = 0; bit < support.Length && covered > 0; bit++)
            shares[support[bit]] = program.Share(all, bit) * Math.Min(1, program.Factor * values[all] / covered);
        SharedBuyer buyer = new(responder, caps, shares);
        if (program.Factor == 1)
            return new(buyer, 1, null);

        var (larger, item, smaller) = program.Obstacle;
        double needed = program.Factor > 0 ? program.Share(larger, item) / program.Factor : values[larger];
        string obstacle =
            $"no budget-balanced, cross-monotonic cost sharing exists; the best has the factor {program.Factor:0.####}. "
            + $"At her planned caps the set {Witness.Set(kind, subsets[larger])} earns {values[larger]:G6}, "
            + $"so '{kind.ItemName(support[item])}' would need the share {needed:G6} there, "
            + $"but has only {program.Share(smaller, item):G6} in {Witness.Set(kind, subsets[smaller])}, which earns {values[smaller]:G6}";
        return new(buyer, program.Factor, obstacle);
    }

    /// <summary>Her planned caps, without a solver's noise.</summary>
    public static double[] SearchedCaps(BuyerKind kind, Allotment planned) =>
        kind.Buyer is IDirectBuyer
            ? planned.Caps
            : Array.ConvertAll(planned.Caps, cap => cap > Tolerance.Arithmetic ? Math.Min(1, cap) : 0);

    /// <summary>No share can pass what its item earns alone, so this rules out a factor of 1 with one solve for each item.</summary>
    public static bool EarnsMoreThanItsItemsAlone(BuyerKind kind, Allotment planned)
    {
        double[] caps = SearchedCaps(kind, planned);
        int[] support = Subsets.Support(caps);
        if (support.Length is < 2 or > MostItems)
            return false;
        double[][] singles = [.. Enumerable.Range(0, support.Length).Select(bit => Subsets.Restrict(caps, support, 1 << bit))];
        return planned.Value > Tabulate(kind, singles).Values.Sum() * (1 + (100 * Tolerance.Solver));
    }

    public CheckResult Judge(BuyerKind kind, bool acceptPartial)
    {
        const string Found = "a linear program found budget-balanced, cross-monotonic shares for her planned caps";
        if (Obstacle is null)
            return new(CheckName, kind.Name, CheckStatus.Proved, Found, 1);
        if (acceptPartial && Factor > 0)
            return new(CheckName, kind.Name, CheckStatus.Proved, $"{Obstacle}. {ScaledByFactor}", Factor);
        return new(CheckName, kind.Name, CheckStatus.Failed, Obstacle, Factor);
    }

    private static (double[] Values, IResponder Responder) Tabulate(BuyerKind kind, double[][] subsets)
    {
        if (kind.Buyer is IDirectBuyer)
        {
            GuardedBuyer buyer = new(kind);
            return (Array.ConvertAll(subsets, caps => buyer.Benchmark(caps)), buyer);
        }

        LinearOutcome[] outcomes = Array.ConvertAll(subsets, caps => LinearBenchmark.AtCaps(kind, caps) with { Caps = caps });
        return (Array.ConvertAll(outcomes, outcome => outcome.Value), new TabulatedResponder(kind, outcomes));
    }
}
