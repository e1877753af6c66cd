using MathNet.Numerics;

namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class NormalDistribution(double mean, double sd)
    : ContinuousDistribution(double.NegativeInfinity, double.PositiveInfinity, mean, sd)
{
    private readonly double _mean = mean,
        _sd = sd;

    public static double StandardSurvival(double z) => SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    public static double StandardDensity(double z) => Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;

    public override void Draw(RandomSource random, Span<double> values)
    {
        Sampling.StandardNormals(random, values);
        Sampling.Stretch(values, _sd, _mean);
    }

    protected override double SurvivalWithin(double price) => StandardSurvival((price - _mean) / _sd);

    protected override double PartialMeanWithin(double price) =>
        Math.Max(0, (_mean * SurvivalWithin(price)) + (_sd * StandardDensity((price - _mean) / _sd)));

    protected override double Density(double price) => StandardDensity((price - _mean) / _sd) / _sd;
}
