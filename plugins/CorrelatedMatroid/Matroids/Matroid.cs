namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>Which bundles a buyer may hold, counted in units. Her demand for each item is a separate limit.</summary>
internal abstract class Matroid
{
    /// <summary>The length of the state in which <see cref="Add"/> keeps a bundle. All zeros is the empty bundle.</summary>
    public abstract int StateLength { get; }

    /// <summary>Adds as many of the units as keep the bundle independent, and returns how many that was.</summary>
    public abstract int Add(Span<int> state, int item, int units);

    /// <summary>Rank limits that the load exceeds by more than the tolerance, once they are multiplied by the scale.</summary>
    /// <remarks>There is none only where the load lies in the scaled polytope, up to the tolerance for each item.</remarks>
    public abstract List<RankLimit> Exceeded(ReadOnlySpan<double> load, double scale, double tolerance);
}
