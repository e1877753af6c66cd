using MathNet.Numerics;

namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class GammaDistribution(double shape, double scale)
    : ContinuousDistribution(0, double.PositiveInfinity, (shape - 1) * scale, shape * scale)
{
    private readonly double _shape = shape,
        _scale = scale;

    public override void Draw(RandomSource random, Span<double> values)
    {
        Sampling.StandardGammas(random, values, _shape);
        Sampling.Stretch(values, _scale, 0);
    }

    protected override double SurvivalWithin(double price) => SpecialFunctions.GammaUpperRegularized(_shape, price / _scale);

    protected override double PartialMeanWithin(double price) =>
        _shape * _scale * SpecialFunctions.GammaUpperRegularized(_shape + 1, price / _scale);

    protected override double Density(double price) =>
        Math.Exp(LogPower(price / _scale, _shape - 1) - (price / _scale) - SpecialFunctions.GammaLn(_shape)) / _scale;
}
