namespace ExAnte.Engine.Common;

/// <summary>A running mean and its standard error.</summary>
internal readonly record struct Tally(long Count, double Mean, double SquaredDeviations)
{
    private const double ErrorsInFar = 5;

    /// <summary>Zero for fewer than two observations, which say nothing of the spread.</summary>
    public double StandardError => Count < 2 ? 0 : Math.Sqrt(SquaredDeviations / (Count - 1) / Count);

    /// <summary>Whether the mean lies below a figure by far more than its standard error, and more than rounding.</summary>
    public bool IsFarBelow(double figure) =>
        Count > 1 && Mean + (ErrorsInFar * StandardError) < figure - (Tolerance.Solver * Math.Abs(figure));

    public bool IsFarAbove(double figure) => (this with { Mean = -Mean }).IsFarBelow(-figure);

    public static Tally Of(ReadOnlySpan<double> observations)
    {
        double sum = 0,
            squares = 0;
        foreach (double observation in observations)
            sum += observation;
        double mean = sum / Math.Max(1, observations.Length);
        foreach (double observation in observations)
            squares += (observation - mean) * (observation - mean);
        return new Tally(observations.Length, mean, squares);
    }

    public Tally With(Tally other)
    {
        double gap = other.Mean - Mean,
            weight = other.Count == 0 ? 0 : (double)other.Count / (Count + other.Count);
        return new Tally(
            Count + other.Count,
            Mean + (gap * weight),
            SquaredDeviations + other.SquaredDeviations + (gap * gap * Count * weight)
        );
    }
}
