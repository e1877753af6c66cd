namespace ExAnte.Engine.Markets;

/// <summary>What is for sale, to whom, and how.</summary>
internal sealed record Market(Objective Objective, IReadOnlyList<Item> Items, IReadOnlyList<BuyerGroup> Groups, SaleOptions Options)
{
    /// <summary>The tables that priors and types were read from.</summary>
    public IReadOnlyList<DataSample> Samples { get; init; } = [];

    public long BuyerCount => Groups.Sum(group => (long)group.Count);
}
