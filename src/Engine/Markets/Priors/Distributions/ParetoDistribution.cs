using System.Numerics.Tensors;

namespace ExAnte.Engine.Markets.Priors.Distributions;

/// <summary>The shape is at least 1, or revenue is unbounded; for welfare it is above 1.</summary>
internal sealed class ParetoDistribution(double scale, double shape) : ContinuousDistribution(scale, double.PositiveInfinity, scale, scale)
{
    private readonly double _scale = scale,
        _shape = shape;

    public override double TailRevenue(double price) => Math.Max(price, _scale) * SurvivalAbove(price);

    public override void Draw(RandomSource random, Span<double> values)
    {
        Sampling.Exponentials(random, values, 1 / _shape);
        TensorPrimitives.Exp(values, values);
        Sampling.Stretch(values, _scale, 0);
    }

    protected override double SurvivalWithin(double price) => Math.Pow(_scale / price, _shape);

    protected override double PartialMeanWithin(double price) => price * SurvivalWithin(price) * _shape / (_shape - 1);

    protected override double Density(double price) => _shape * SurvivalWithin(price) / price;
}
