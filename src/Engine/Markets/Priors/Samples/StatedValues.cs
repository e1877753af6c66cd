using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>Demand from a sample of values. Its limits are the one-sided Dvoretzky-Kiefer-Wolfowitz bands.</summary>
/// <param name="values">The empirical distribution.</param>
/// <param name="size">The number of observations, or the effective number where weights are no counts.</param>
/// <param name="isCounted">Whether the size is a true count.</param>
/// <param name="rows">Where the values stand.</param>
internal sealed class StatedValues(DiscreteDistribution values, double size, bool isCounted, IEnumerable<SampleRow> rows)
    : ObservedDemand(values.PointMasses.ToArray(), [.. Enumerable.Range(0, values.PointMasses.Length).Select(values.SurvivalAt)], rows)
{
    public override bool HasExactLimits => isCounted;

    public override DiscreteDistribution Observed() => values;

    public override double[] LowerLimits(double risk) => Shifted(-Margin(risk));

    public override double[] UpperLimits(double risk) => Shifted(Margin(risk));

    private double Margin(double risk) => Math.Sqrt(-Math.Log(risk) / (2 * size));

    private double[] Shifted(double shift) => Array.ConvertAll(Shares, share => Math.Clamp(share + shift, 0, 1));
}
