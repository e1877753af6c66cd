using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Checks.Sharing;

/// <summary>The best cost sharing at the planned caps of a buyer whose model supplies none.</summary>
/// <param name="Buyer">Null where she has too many items to search.</param>
/// <param name="Factor">The part of her benchmark that the shares cover.</param>
/// <param name="Obstacle">Why the factor is below 1, or why there is none.</param>
internal sealed record FoundSharing(SharedBuyer? Buyer, double? Factor, string? Obstacle)
{
    public const string CheckName = "cost-sharing";

    private const int MostItems = 8;

    public static FoundSharing Find(BuyerKind kind, double[] plannedCaps)
    {
        bool isDirect = kind.Buyer is IDirectBuyer;
        double[] caps = isDirect ? plannedCaps : Array.ConvertAll(plannedCaps, cap => cap > Tolerance.Arithmetic ? Math.Min(1, cap) : 0);
        int[] support = Subsets.Support(caps);
        if (support.Length > MostItems)
            return new(
                null,
                null,
                $"the model supplies no cost shares, and her {support.Length} items are past the limit of {MostItems} for finding them"
            );

        double[][] subsets = [.. Enumerable.Range(0, 1 << support.Length).Select(subset => Subsets.Restrict(caps, support, subset))];
        LinearOutcome[] outcomes = isDirect
            ? []
            : Array.ConvertAll(subsets, within => LinearBenchmark.AtCaps(kind, within) with { Caps = within });
        double[] values = isDirect
            ? Array.ConvertAll(subsets, within => new GuardedBuyer(kind).Benchmark(within))
            : Array.ConvertAll(outcomes, outcome => outcome.Value);
        SharingProgram program = new(values, support.Length);

        double[] shares = new double[caps.Length];
        double covered = Enumerable.Range(0, support.Length).Sum(bit => program.Share(subsets.Length - 1, bit));
        for (int bit = 0; bit < support.Length && covered > 0; bit++)
            shares[support[bit]] = program.Share(subsets.Length - 1, bit) * Math.Min(1, program.Factor * values[^1] / covered);
        IResponder responder = isDirect ? new GuardedBuyer(kind) : new TabulatedResponder(kind, outcomes);
        var (larger, item, smaller) = program.Obstacle;
        string? obstacle =
            program.Factor == 1
                ? null
                : $"no budget-balanced, cross-monotonic cost sharing exists; the best has the factor {program.Factor:0.####}. At her planned caps the set "
                    + $"{Witness.Set(kind, subsets[larger])} earns {values[larger]:G6}, so '{kind.ItemName(support[item])}' would need the share "
                    + $"{(program.Factor > 0 ? program.Share(larger, item) / program.Factor : values[larger]):G6} there, but has only {program.Share(smaller, item):G6} "
                    + $"in {Witness.Set(kind, subsets[smaller])}, which earns {values[smaller]:G6}";
        return new(new SharedBuyer(responder, caps, shares), program.Factor, obstacle);
    }

    public CheckResult Judge(BuyerKind kind, bool acceptPartial) =>
        (Obstacle, Factor) switch
        {
            (null, _) => new(
                CheckName,
                kind.Name,
                CheckStatus.Proved,
                "a linear program found budget-balanced, cross-monotonic shares for her planned caps",
                1
            ),
            (_, > 0) when acceptPartial => new(
                CheckName,
                kind.Name,
                CheckStatus.Proved,
                $"{Obstacle}. Her guarantee is scaled by the factor, as partial-sharing asks",
                Factor
            ),
            _ => new(CheckName, kind.Name, CheckStatus.Failed, Obstacle, Factor),
        };
}
