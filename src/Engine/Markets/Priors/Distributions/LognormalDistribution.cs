using System.Numerics.Tensors;

namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class LognormalDistribution(double mu, double sigma)
    : ContinuousDistribution(0, double.PositiveInfinity, Math.Exp(mu - (sigma * sigma)), Math.Exp(mu))
{
    private readonly double _mu = mu,
        _sigma = sigma;

    public override void Draw(RandomSource random, Span<double> values)
    {
        Sampling.StandardNormals(random, values);
        Sampling.Stretch(values, _sigma, _mu, floor: double.NegativeInfinity);
        TensorPrimitives.Exp(values, values);
    }

    protected override double SurvivalWithin(double price) => NormalDistribution.StandardSurvival(Score(price));

    protected override double PartialMeanWithin(double price) =>
        Math.Exp(_mu + (_sigma * _sigma / 2)) * NormalDistribution.StandardSurvival(Score(price) - _sigma);

    protected override double Density(double price) => price <= 0 ? 0 : NormalDistribution.StandardDensity(Score(price)) / (price * _sigma);

    private double Score(double price) => (Math.Log(price) - _mu) / _sigma;
}
