using System.Numerics.Tensors;
using MathNet.Numerics;

namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class WeibullDistribution(double shape, double scale)
    : ContinuousDistribution(0, double.PositiveInfinity, shape > 1 ? scale * Math.Pow(1 - (1 / shape), 1 / shape) : 0, scale)
{
    // Past this the survival is zero in double precision, and the incomplete gamma function may not end.
    private const double GreatestHazard = 1e4;

    private readonly double _shape = shape,
        _scale = scale;

    public override void Draw(RandomSource random, Span<double> values)
    {
        Sampling.Exponentials(random, values, 1);
        TensorPrimitives.Pow(values, 1 / _shape, values);
        Sampling.Stretch(values, _scale, 0);
    }

    protected override double SurvivalWithin(double price) => Math.Exp(-Hazard(price));

    protected override double PartialMeanWithin(double price) =>
        Hazard(price) > GreatestHazard
            ? 0
            : _scale * SpecialFunctions.Gamma(1 + (1 / _shape)) * SpecialFunctions.GammaUpperRegularized(1 + (1 / _shape), Hazard(price));

    protected override double Density(double price) => _shape / _scale * Math.Exp(LogPower(price / _scale, _shape - 1) - Hazard(price));

    private double Hazard(double price) => Math.Pow(price / _scale, _shape);
}
