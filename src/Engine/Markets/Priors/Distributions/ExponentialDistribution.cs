namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class ExponentialDistribution(double mean) : ContinuousDistribution(0, double.PositiveInfinity, 0, mean)
{
    private readonly double _mean = mean;

    public override void Draw(RandomSource random, Span<double> values) => Sampling.Exponentials(random, values, _mean);

    protected override double SurvivalWithin(double price) => Math.Exp(-price / _mean);

    protected override double PartialMeanWithin(double price) => (price + _mean) * SurvivalWithin(price);

    protected override double Density(double price) => SurvivalWithin(price) / _mean;
}
