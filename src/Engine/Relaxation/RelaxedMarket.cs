namespace ExAnte.Engine.Relaxation;

/// <summary>The best sale in which supply need only hold on average.</summary>
/// <param name="Bound">A certified ceiling on its optimum, and so on every real sale of the buyers' classes. It counts salvage.</param>
/// <param name="ShadowPrices">
/// For each item, a price of its stock at which demand meets supply, on top of its cost and salvage; null where there is none of it.
/// </param>
/// <param name="Allotments">One for each of the market's kinds.</param>
/// <param name="LazyUnitWorths">Found on first use, since selling does not need them.</param>
internal sealed record RelaxedMarket(double Bound, double?[] ShadowPrices, Allotment[] Allotments, Lazy<double?[]> LazyUnitWorths)
{
    /// <summary>The shadow prices to show: how fast the bound rises with each item's supply, its salvage included.</summary>
    public double?[] UnitWorths => LazyUnitWorths.Value;
}
