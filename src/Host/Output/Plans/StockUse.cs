using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>Which items in stock lie behind the items and products that a buyer names.</summary>
internal static class StockUse
{
    public static int[] ItemsUsed(this BuyerKind kind) =>
        [.. kind.Buyer.Items.SelectMany(named => named.Uses, (_, use) => use.Item).Distinct()];

    /// <summary>How many of one of her items or products a stock could make.</summary>
    public static int Available(this BuyerKind kind, int local, ReadOnlySpan<int> stock)
    {
        int most = int.MaxValue;
        foreach (var (item, units) in kind.Uses(local))
            most = Math.Min(most, stock[item] / units);
        return most;
    }
}
