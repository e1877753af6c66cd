namespace ExAnte.Bench;

/// <summary>What a whole process took, and the numbers at the top level of the JSON that it printed.</summary>
internal sealed record Measurement(double Seconds, double PeakGigabytes, IReadOnlyDictionary<string, double> Figures)
{
    public double Bound => Figures["bound"];

    public double Guarantee => Figures["guarantee"];

    public double? Ceiling => Figures.TryGetValue("ceiling", out double ceiling) ? ceiling : null;

    /// <summary>Two cells of a table. A process that ends at once may leave no trace of its memory.</summary>
    public string TimeAndMemory => $"{Seconds:F2} | {(PeakGigabytes > 0 ? $"{PeakGigabytes:F2}" : "")}";
}
