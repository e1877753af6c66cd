namespace ExAnte.Engine.Markets;

/// <summary>How many buyers of one kind are expected in each of some equal parts of a season. Within a part they come evenly.</summary>
internal sealed class Arrivals(double[] parts)
{
    public IReadOnlyList<double> Parts => parts;

    public double Total { get; } = parts.Sum();

    /// <summary>The expected number for each unit of time; under periods, the chance that the period's buyer is of this kind.</summary>
    public double RateAt(Season season, double time)
    {
        int part = Math.Clamp((int)(time * parts.Length / season.Length), 0, parts.Length - 1);
        return parts[part] * parts.Length / season.Length;
    }
}
