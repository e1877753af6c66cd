namespace ExAnte;

/// <summary>Values that are drawn independently, each from its own prior.</summary>
/// <param name="priors">One prior for each of the buyer's items. The array is kept, not copied.</param>
public sealed class IndependentValues(params IPrior[] priors) : IValueDistribution
{
    /// <summary>One prior for each of the buyer's items.</summary>
    public ReadOnlySpan<IPrior> Priors => priors;

    /// <inheritdoc/>
    public void Draw(RandomSource random, Span<double> values)
    {
        for (int item = 0; item < priors.Length; item++)
            priors[item].Draw(random, values.Slice(item, 1));
    }
}
