using ExAnte.Engine.Common;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>A weighted sum of one buyer's variables is at most a limit.</summary>
internal readonly record struct Row(int[] Variables, double[] Coefficients, double Limit)
{
    private const double Spread = 1e3;

    /// <summary>
    /// What a row's errors are measured against: its largest term, or less where a far smaller term would be lost in them.
    /// </summary>
    public static double Size(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, ReadOnlySpan<double> uppers)
    {
        double largest = 0,
            smallest = double.PositiveInfinity;
        for (int at = 0; at < variables.Length; at++)
        {
            double term = Math.Abs(coefficients[at] * uppers[variables[at]]);
            (largest, smallest) = (Math.Max(largest, term), term > 0 ? Math.Min(smallest, term) : smallest);
        }

        return Math.Clamp(Spread * smallest, largest / Spread, largest);
    }

    /// <summary>Whether the values break it by more than a verified solution may.</summary>
    public bool IsBroken(double[] values, double[] uppers) => Load(values) - Limit > Tolerance.Row * Size(Variables, Coefficients, uppers);

    /// <summary>The weighted sum of the values.</summary>
    public double Load(double[] values)
    {
        var (variables, coefficients, _) = this;
        double load = 0;
        for (int at = 0; at < variables.Length; at++)
            load += coefficients[at] * values[variables[at]];
        return load;
    }

    /// <summary>Adds a multiple of each coefficient to its variable's sum.</summary>
    public void AddTo(double[] sums, double multiple)
    {
        var (variables, coefficients, _) = this;
        for (int at = 0; at < variables.Length; at++)
            sums[variables[at]] += multiple * coefficients[at];
    }

    public bool Equals(Row other) =>
        Limit == other.Limit && Variables.SequenceEqual(other.Variables) && Coefficients.SequenceEqual(other.Coefficients);

    public override int GetHashCode() => Variables.Aggregate(0, HashCode.Combine);
}
