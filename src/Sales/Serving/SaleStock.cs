using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>The stock that a plan may offer, in its own layout, read from a sale's accounts.</summary>
internal sealed class SaleStock(SequentialPlan plan)
{
    private readonly StockLayout _layout = plan.Policy.Layout;
    private readonly Dictionary<string, int> _items = plan.Market.Items.ToDictionary(item => item.Name, item => item.Index);

    /// <summary>The selling step takes from these, and <see cref="Update"/> then sets them from the record.</summary>
    public int[] Slots { get; } = plan.Policy.Layout.Full.ToArray();

    public int Left(string item) => _layout.Left(Slots, _items[item]);

    public void UpdateAll(SaleState state)
    {
        foreach (string item in _items.Keys)
            Update(state, item);
    }

    public void Update(SaleState state, string name)
    {
        if (!_items.TryGetValue(name, out int item))
            return;
        ItemAccount account = state.Account(name);
        Bins bins = _layout.Bins[item];
        int left = Math.Max(0, plan.Market.Supplies[item] - account.Sold - account.Held - (plan.OffersFollowStock ? 0 : account.SetAside));

        // Units that went under a plan with other bins come out of the first bins.
        for (int bin = bins.Count - 1; bin >= 0; bin--)
        {
            int units = Math.Clamp(bins.Size(bin) - account.TakenFromBin.GetValueOrDefault(bin), 0, left);
            Slots[_layout.FirstSlot(item) + bin] = units;
            left -= units;
        }
    }

    /// <summary>Her items' slots, or null where each has only one bin, so that a record need not say which.</summary>
    public int[][]? CopyBins(BuyerKind kind)
    {
        if (Slots.Length == _items.Count)
            return null;
        return Array.ConvertAll(kind.Items, item => Slots.AsSpan(_layout.FirstSlot(item), _layout.Bins[item].Count).ToArray());
    }

    /// <summary>What has left any bin but an item's first since that copy.</summary>
    public (string Item, int Bin, int Units)[] TakenSince(BuyerKind kind, int[][] before)
    {
        List<(string, int, int)> taken = [];
        for (int local = 0; local < before.Length; local++)
        {
            for (int bin = 1; bin < before[local].Length; bin++)
            {
                int units = before[local][bin] - Slots[_layout.FirstSlot(kind.Items[local]) + bin];
                if (units > 0)
                    taken.Add((kind.ItemName(local), bin, units));
            }
        }

        return [.. taken];
    }
}
