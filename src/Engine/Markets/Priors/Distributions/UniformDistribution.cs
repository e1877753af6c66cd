namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class UniformDistribution(double min, double max) : ContinuousDistribution(min, max, min, max - min)
{
    private readonly double _min = min,
        _max = max;

    public override void Draw(RandomSource random, Span<double> values)
    {
        random.FillAboveZero(values);
        Sampling.Stretch(values, _max - _min, _min);
    }

    protected override double SurvivalWithin(double price) => (_max - price) / (_max - _min);

    protected override double PartialMeanWithin(double price) => SurvivalWithin(price) * (price + _max) / 2;

    protected override double Density(double price) => 1 / (_max - _min);
}
