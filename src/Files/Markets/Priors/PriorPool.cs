using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Files.Markets.Priors;

/// <summary>Gives all the buyers who share a distribution one prior, so that its curves are computed once.</summary>
internal sealed class PriorPool
{
    private readonly Dictionary<Distribution, Prior?> _shared = [];
    private double _shortfall;

    public SampleSet Samples { get; } = new();

    /// <summary>Notes a distribution that several rows or entries may use.</summary>
    public Distribution Share(Distribution law)
    {
        _shared.TryAdd(law, null);
        return law;
    }

    /// <summary>
    /// Ends the checking phase. How exact curves must be depends on the number of buyers, and how cautious priors must be on the number
    /// of samples, which are only known now.
    /// </summary>
    public IReadOnlyList<DataSample> Seal(double tolerance, long distinctBuyers, double? confidence)
    {
        IReadOnlyList<DataSample> samples = Samples.Seal(confidence);
        _shortfall = Prior.ShortfallFor(tolerance, distinctBuyers);
        foreach (Distribution law in _shared.Keys.ToArray())
            _shared[law] = NewPrior(law);
        return samples;
    }

    public Prior PriorOf(Distribution law) => (_shared.Count > 0 ? _shared.GetValueOrDefault(law) : null) ?? NewPrior(law);

    public Prior PriorOf(Func<int, Distribution> readRow, int row) => new(readRow, row, _shortfall);

    private Prior NewPrior(Distribution law) => new(Samples.Planned(law), _shortfall);
}
