using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Files.Markets.Stock;

/// <summary>An offer is made product by product, so two that share an item could promise one buyer the same last unit twice.</summary>
internal static class SharedStock
{
    /// <summary>Why the buyer cannot be served, or null where she can.</summary>
    public static string? Objection(BuyerGroup group, IReadOnlyList<Item> items)
    {
        BuyerKind kind = new(0, group, 0, null);
        if (kind.Items.Length == 1 || !kind.NamesProducts)
            return null;

        Dictionary<int, int> userOf = [];
        for (int local = 0; local < kind.Items.Length; local++)
        {
            foreach (ItemUse use in kind.Uses(local))
            {
                if (userOf.TryAdd(use.Item, local))
                    continue;
                if (kind.TakesOneAtMost)
                    return null;
                return $"{Phrases.List([kind.ItemName(userOf[use.Item]), kind.ItemName(local)])} both use the item "
                    + $"{Phrases.Quote(items[use.Item].Name)}, and this buyer may take more than one thing, so she could be offered its "
                    + "last unit twice. List only one of them, or use a model in which she takes one at most, such as unit-demand.";
            }
        }

        return null;
    }
}
