using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.AdditiveBudget;

/// <summary>Equally likely vectors of values, with each item's quantiles evenly covered, for comparing prices on.</summary>
internal sealed class Scenarios
{
    public const int Count = 256;

    private readonly double[][] _values;

    public Scenarios(ValueGrid[] grids)
    {
        RandomSource random = new(1);
        _values = Array.ConvertAll(grids, grid =>
            Enumerable.Range(0, Count).OrderBy(_ => random.NextDouble()).Select(rank => grid.ValueAt((rank + 0.5) / Count)).ToArray()
        );
    }

    public double Value(int scenario, int item) => _values[item][scenario];
}
