namespace ExAnte;

/// <summary>
/// The joint distribution of one buyer's values. <see cref="IndependentValues"/> and <see cref="TypeTable"/> are ready-made.
/// </summary>
public interface IValueDistribution
{
    /// <summary>Writes one draw: a finite value of at least zero for each item.</summary>
    void Draw(RandomSource random, Span<double> values);
}
