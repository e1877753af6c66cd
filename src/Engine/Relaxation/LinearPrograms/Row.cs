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
    public bool IsBroken(double[] values, double[] uppers)
    {
        double load = 0;
        for (int at = 0; at < Variables.Length; at++)
            load += Coefficients[at] * values[Variables[at]];
        return load - Limit > Tolerance.Row * Size(Variables, Coefficients, uppers);
    }
}
