using MathNet.Numerics;

namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class BetaDistribution(double alpha, double beta, double scale)
    : ContinuousDistribution(
        0,
        scale,
        (alpha - 1) * (beta - 1) > 0 ? scale * (alpha - 1) / (alpha + beta - 2) : 0,
        scale * alpha / (alpha + beta)
    )
{
    private readonly double _alpha = alpha,
        _beta = beta,
        _scale = scale;

    public override void Draw(RandomSource random, Span<double> values)
    {
        Span<double> others = stackalloc double[Sampling.Batch];
        for (int start = 0; start < values.Length; start += Sampling.Batch)
        {
            Span<double> batch = values.Slice(start, Math.Min(Sampling.Batch, values.Length - start));
            Sampling.StandardGammas(random, batch, _alpha);
            Sampling.StandardGammas(random, others[..batch.Length], _beta);
            for (int at = 0; at < batch.Length; at++)
            {
                // With tiny shapes both draws can underflow; the value then sits at one end.
                double sum = batch[at] + others[at];
                batch[at] =
                    _scale
                    * (
                        sum > 0 ? batch[at] / sum
                        : random.Chance(_alpha / (_alpha + _beta)) ? 1
                        : 0
                    );
            }
        }
    }

    protected override double SurvivalWithin(double price) => SpecialFunctions.BetaRegularized(_beta, _alpha, 1 - (price / _scale));

    protected override double PartialMeanWithin(double price) =>
        _scale * _alpha / (_alpha + _beta) * SpecialFunctions.BetaRegularized(_beta, _alpha + 1, 1 - (price / _scale));

    protected override double Density(double price) =>
        Math.Exp(LogPower(price / _scale, _alpha - 1) + LogPower(1 - (price / _scale), _beta - 1) - SpecialFunctions.BetaLn(_alpha, _beta))
        / _scale;
}
