using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Engine.Markets.Priors.Samples;

namespace ExAnte.Engine.Markets;

/// <summary>Observations that a prior or a list of types is made from.</summary>
/// <param name="Source">Where they came from, in the user's words, such as "bids.csv, column bid".</param>
/// <param name="Size">How many there are, after filters and with weights.</param>
internal sealed record DataSample(string Source, double Size)
{
    /// <summary>The share who would pay each price. Null for a table of types, which has no single curve.</summary>
    public ObservedDemand? Demand { get; init; }

    /// <summary>The distribution that is planned on: the cautious one where there is a <see cref="Risk"/>. Null for types.</summary>
    public Distribution? Planned { get; init; }

    /// <summary>Its part of the chance that some cautious prior lies above the true one; null where it is taken as the truth.</summary>
    public double? Risk { get; init; }

    /// <summary>Whether the planned distribution provably lies below the true one, but for its risk.</summary>
    public bool IsCovered => Risk is not null && Demand!.HasExactLimits;
}
