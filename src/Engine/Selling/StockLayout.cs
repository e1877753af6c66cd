using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling;

/// <summary>
/// How a sale's stock is laid out: one count for each bin of each item. That is all the state that depends on bids and coins.
/// </summary>
internal sealed class StockLayout
{
    private readonly int[] _firstSlots,
        _full;

    /// <summary>Takes each item's bins.</summary>
    public StockLayout(Bins[] bins)
    {
        Bins = bins;
        _firstSlots = new int[bins.Length + 1];
        for (int item = 0; item < bins.Length; item++)
            _firstSlots[item + 1] = _firstSlots[item] + bins[item].Count;
        _full = [.. bins.SelectMany(ofItem => Enumerable.Range(0, ofItem.Count).Select(ofItem.Size))];
    }

    public Bins[] Bins { get; }

    /// <summary>The stock before anything is sold.</summary>
    public ReadOnlySpan<int> Full => _full;

    /// <summary>One count for each item, at the item's own number.</summary>
    public static StockLayout Plain(CheckedMarket market) => new(Array.ConvertAll(market.Supplies, supply => new Bins(1, 0, supply)));

    public int FirstSlot(int item) => _firstSlots[item];

    /// <summary>The units of an item that are left.</summary>
    public int Left(ReadOnlySpan<int> stock, int item)
    {
        int left = 0;
        foreach (int units in stock[_firstSlots[item].._firstSlots[item + 1]])
            left += units;
        return left;
    }
}
