namespace ExAnte.Engine.Markets.Priors.Distributions;

internal sealed class MixtureDistribution : Distribution
{
    private readonly (double Weight, Distribution Law)[] _parts;
    private readonly double[] _pointMasses;
    private readonly AliasTable _alias;

    /// <summary>Weights need not sum to 1. At least one is above zero.</summary>
    public MixtureDistribution(IReadOnlyList<(double Weight, Distribution Law)> parts)
    {
        double total = parts.Sum(part => part.Weight);
        _parts = [.. parts.Where(part => part.Weight > 0).Select(part => (part.Weight / total, part.Law))];
        _pointMasses = [.. _parts.SelectMany(part => part.Law.PointMasses.ToArray()).Distinct().Order()];
        _alias = new AliasTable([.. _parts.Select(part => part.Weight)]);
    }

    /// <summary>Their weights sum to 1.</summary>
    public IReadOnlyList<(double Weight, Distribution Law)> Parts => _parts;

    public override ReadOnlySpan<double> PointMasses => _pointMasses;

    public override IEnumerable<double> Landmarks => _parts.SelectMany(part => part.Law.Landmarks);

    public override double Survival(double price) => Math.Min(1, Mean(price, static (law, at) => law.Survival(at)));

    public override double SurvivalAbove(double price) => Math.Min(1, Mean(price, static (law, at) => law.SurvivalAbove(at)));

    public override double PartialMean(double price) => Mean(price, static (law, at) => law.PartialMean(at));

    public override double TailRevenue(double price) => Mean(price, static (law, at) => law.TailRevenue(at));

    public override (double Least, double Most) DensityRange(double low, double high)
    {
        (double Least, double Most) sum = (0, 0);
        foreach (var (weight, law) in _parts)
        {
            var (least, most) = law.DensityRange(low, high);
            sum = (sum.Least + (weight * least), sum.Most + (weight * most));
        }

        return sum;
    }

    public override void Draw(RandomSource random, Span<double> values)
    {
        Span<int> picks = stackalloc int[Sampling.Batch];
        Span<double> draws = stackalloc double[Sampling.Batch];
        for (int start = 0; start < values.Length; start += Sampling.Batch)
        {
            Span<double> batch = values.Slice(start, Math.Min(Sampling.Batch, values.Length - start));
            for (int at = 0; at < batch.Length; at++)
                picks[at] = _alias.Draw(random);
            for (int part = 0; part < _parts.Length; part++)
            {
                int needed = picks[..batch.Length].Count(part);
                _parts[part].Law.Draw(random, draws[..needed]);
                for (int at = 0; needed > 0; at++)
                {
                    if (picks[at] == part)
                        batch[at] = draws[--needed];
                }
            }
        }
    }

    private double Mean(double price, Func<Distribution, double, double> measure)
    {
        double sum = 0;
        foreach (var (weight, law) in _parts)
            sum += weight * measure(law, price);
        return sum;
    }
}
