namespace ExAnte.Engine.Markets;

/// <summary>What is for sale, to whom, and how.</summary>
internal sealed record Market(Objective Objective, IReadOnlyList<Item> Items, IReadOnlyList<BuyerGroup> Groups, SaleOptions Options)
{
    /// <summary>The tables that priors and types were read from.</summary>
    public IReadOnlyList<DataSample> Samples { get; init; } = [];

    /// <summary>What is sold that is made of items. Their numbers follow the items'.</summary>
    public IReadOnlyList<Item> Products { get; init; } = [];

    /// <summary>Null where the buyers are listed with their counts.</summary>
    public Season? Season { get; init; }

    /// <summary>The chance that every prior from data lies below the true one; null where samples are taken as the truth.</summary>
    public double? Confidence { get; init; }

    /// <summary>Zero in a season.</summary>
    public long BuyerCount => Groups.Sum(group => (long)group.Count);
}
