using ExAnte.Engine.Common;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Checks.Sharing;

/// <summary>Finds the cross-monotonic sharing that covers the largest part of a benchmark on every subset of items.</summary>
/// <remarks>
/// <code>
/// maximise factor
/// each set S                  factor·value(S) ≤ Σ share(j, S) ≤ value(S)
/// each set S, items j ≠ l in S   share(j, S) ≤ share(j, S − l)
/// </code>
/// </remarks>
internal sealed class SharingProgram
{
    private readonly double[] _values;
    private readonly double[,] _shares;

    /// <summary>Takes the benchmark on each subset, by bit mask.</summary>
    public SharingProgram(double[] values, int itemCount)
    {
        (_values, _shares, Factor) = (values, new double[values.Length, itemCount], 1);
        if (itemCount == 1)
            _shares[1, 0] = values[1];
        if (itemCount > 1 && values.Max() > 0)
            Solve(itemCount);
    }

    public double Factor { get; private set; }

    /// <summary>
    /// Where the factor is below 1: a set that its items' shares cannot cover, an item, and a smaller set that limits its share.
    /// </summary>
    public (int Larger, int Item, int Smaller) Obstacle { get; private set; }

    public double Share(int subset, int item) => _shares[subset, item];

    private void Solve(int itemCount)
    {
        using LinearProgram program = new();
        int factor = program.AddVariable(1, 1);
        int[,] share = new int[_values.Length, itemCount];
        int[] covers = new int[_values.Length],
            limits = new int[_values.Length];
        int[] Kinds(int subset) => [.. Enumerable.Range(0, itemCount).Where(item => (subset >> item & 1) == 1)];
        for (int subset = 1; subset < _values.Length; subset++)
        {
            double value = Math.Max(0, _values[subset]);
            int[] items = Kinds(subset),
                variables = Array.ConvertAll(items, item => share[subset, item] = program.AddVariable(2 * value, 0));
            covers[subset] = program.AddRow([factor, .. variables], [value, .. items.Select(_ => -1.0)], 0);
            limits[subset] = program.AddRow(variables, [.. items.Select(_ => 1.0)], value);
            foreach (var (item, other) in items.SelectMany(item => items.Where(other => other != item).Select(other => (item, other))))
                program.AddRow([share[subset, item], share[subset & ~(1 << other), item]], [1, -1], 0);
        }

        LinearSolution solution = program.Solve();
        IEnumerable<int> subsets = Enumerable.Range(1, _values.Length - 1);
        foreach (var (subset, item) in subsets.SelectMany(subset => Kinds(subset).Select(item => (subset, item))))
            _shares[subset, item] = solution.Values[share[subset, item]];
        if (solution.Values[factor] >= 1 - (10 * Tolerance.Solver))
            return;
        Factor = solution.Values[factor];
        int larger = subsets.MaxBy(subset => solution.Duals[covers[subset]] * _values[subset]);
        int smaller = subsets
            .Where(subset => subset != larger && (subset & ~larger) == 0)
            .DefaultIfEmpty(larger)
            .MaxBy(subset => solution.Duals[limits[subset]] * _values[subset]);
        Obstacle = (larger, Kinds(smaller).MaxBy(item => _shares[larger, item]), smaller);
    }
}
