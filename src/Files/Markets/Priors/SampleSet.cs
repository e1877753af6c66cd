using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Engine.Markets.Priors.Samples;

namespace ExAnte.Files.Markets.Priors;

/// <summary>The samples of one market. Under 'confidence' they share the risk equally, so that all their limits hold together.</summary>
internal sealed class SampleSet
{
    private readonly List<Noted> _noted = [];
    private readonly Dictionary<(string Source, double Size), List<Noted>> _bySource = [];
    private readonly Dictionary<Distribution, Distribution> _cautious = [];

    /// <summary>Rises whenever a setting is made from a sample, so that a caller can tell whether its own part was.</summary>
    public int Uses { get; set; }

    /// <summary>Notes the sample of a prior, and gives its observed distribution. The same data named twice is one sample.</summary>
    public Distribution Add(string source, double size, ObservedDemand demand, Action<string> warn)
    {
        if (Namesakes(source, size).Find(known => known.Sample.Demand?.HasSameCurve(demand) == true) is { } same)
            return same.Sample.Planned!;
        Distribution observed = demand.Observed();
        Note(new(source, size) { Demand = demand, Planned = observed }, warn);
        return observed;
    }

    public void AddTypes(string source, double size, Action<string> warn)
    {
        if (!Namesakes(source, size).Exists(known => known.Sample.Demand is null))
            Note(new(source, size), warn);
    }

    public DataSample[] Seal(double? confidence)
    {
        double? risk = (1 - confidence) / Math.Max(1, _noted.Count(noted => noted.Sample.Demand is not null));
        DataSample[] samples = new DataSample[_noted.Count];
        for (int index = 0; index < samples.Length; index++)
        {
            var (sample, warn) = _noted[index];
            if (risk is not null && sample.Demand is { } demand)
            {
                Distribution cautious = _cautious[sample.Planned!] = demand.Cautious(risk.Value);
                sample = sample with { Planned = cautious, Risk = risk };
            }

            foreach (string remark in SampleRemarks.On(sample, confidence))
                warn($"{sample.Source}: {remark}");
            samples[index] = sample;
        }

        return samples;
    }

    /// <summary>The distribution with each sample in it replaced by its cautious one, if it has one.</summary>
    public Distribution Planned(Distribution law)
    {
        if (_cautious.Count == 0)
            return law;
        if (law is MixtureDistribution mixture)
            return new MixtureDistribution([.. mixture.Parts.Select(part => (part.Weight, Planned(part.Law)))]);
        return _cautious.GetValueOrDefault(law, law);
    }

    private List<Noted> Namesakes(string source, double size)
    {
        if (!_bySource.TryGetValue((source, size), out List<Noted>? namesakes))
            _bySource[(source, size)] = namesakes = [];
        return namesakes;
    }

    private void Note(DataSample sample, Action<string> warn)
    {
        _noted.Add(new(sample, warn));
        Namesakes(sample.Source, sample.Size).Add(_noted[^1]);
    }

    private sealed record Noted(DataSample Sample, Action<string> Warn);
}
