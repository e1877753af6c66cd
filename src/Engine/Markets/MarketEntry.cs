namespace ExAnte.Engine.Markets;

/// <summary>One element of the market file's buyers, shared by all the groups that its table makes.</summary>
internal sealed record MarketEntry(string Name, string Model, bool IsTable)
{
    /// <summary>Whether any of its priors, or its types, come from a sample. Then that is so for each of its groups.</summary>
    public bool HasSampledPrior { get; init; }
}
