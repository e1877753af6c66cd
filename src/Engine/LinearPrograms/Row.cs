namespace ExAnte.Engine.LinearPrograms;

/// <summary>A weighted sum of one buyer's variables is at most a limit.</summary>
internal readonly record struct Row(int[] Variables, double[] Coefficients, double Limit)
{
    /// <summary>Whether the values break it by more than this share of its largest term.</summary>
    public bool IsBroken(double[] values, double[] uppers, double share)
    {
        double load = 0, size = 0;
        for (int at = 0; at < Variables.Length; at++)
        {
            load += Coefficients[at] * values[Variables[at]];
            size = Math.Max(size, Math.Abs(Coefficients[at] * uppers[Variables[at]]));
        }

        return load - Limit > share * size;
    }
}
