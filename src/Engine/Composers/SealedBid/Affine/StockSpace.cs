using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>
/// Numbers every stock that can be left, with a digit for each item, so that taking a bundle is a subtraction. It lists each kind's
/// bundles.
/// </summary>
internal sealed class StockSpace
{
    /// <summary>The limit on bidders times the pairs of a stock and a bundle that fits in it.</summary>
    public const int MostCells = 400_000;

    private readonly int[] _strides;
    private readonly Bundle[][] _bundles;
    private readonly Dictionary<int, int[]> _rests = [];

    private StockSpace(CheckedMarket market, int[] stock)
    {
        Stock = stock;
        _strides = new int[stock.Length];
        _bundles = new Bundle[market.Kinds.Length][];
        int[] unitsIn = [0];
        for (int item = 0; item < stock.Length; item++)
        {
            int[] lower = unitsIn;
            _strides[item] = lower.Length;
            if (stock[item] > 0)
                unitsIn = [.. Enumerable.Range(0, stock[item] + 1).SelectMany(units => lower.Select(others => units + others))];
        }

        UnitsIn = unitsIn;
    }

    /// <summary>The units of each item that could be sold: its supply, or all that the bidders could take if that is less.</summary>
    public int[] Stock { get; }

    /// <summary>The units in each numbered stock.</summary>
    public int[] UnitsIn { get; }

    public int States => UnitsIn.Length;

    /// <summary>The number of the whole stock.</summary>
    public int Full => States - 1;

    public int Units => UnitsIn[Full];

    public long Cells { get; private set; }

    public double SaleWork { get; private set; } = 100;

    /// <summary>Null where the table would pass <see cref="MostCells"/>.</summary>
    public static StockSpace? TryCreate(CheckedMarket market)
    {
        long[] wanted = new long[market.Supplies.Length];
        foreach (BuyerKind kind in market.Present)
        {
            for (int item = 0; item < kind.Items.Length; item++)
                wanted[kind.Items[item]] += (long)kind.Count * kind.Demand(item);
        }

        int[] stock = [.. wanted.Select((units, item) => (int)Math.Min(units, market.Supplies[item]))];
        if (stock.Aggregate((double)market.BuyerCount, (cells, units) => cells * (units + 1.0)) > MostCells)
            return null;
        StockSpace space = new(market, stock);
        return market.Present.All(space.TryAdd) ? space : null;
    }

    /// <summary>The bundles that she is allowed and the stock can make, from the smallest.</summary>
    public Bundle[] Bundles(BuyerKind kind) => _bundles[kind.Index];

    private bool TryAdd(BuyerKind kind)
    {
        List<Bundle> bundles = [];
        Cells += (long)kind.Count * States;
        foreach (int[] units in Candidates(kind).Where(units => kind.Ask(() => kind.Buyer.Allows(units))))
        {
            Lot lot = new([.. units.Index().Where(part => part.Item > 0)]);
            int offset = lot.Parts.Sum(part => part.Units * _strides[kind.Items[part.Item]]);
            if (!_rests.TryGetValue(offset, out int[]? rests))
                _rests[offset] = rests = StocksWithin(Full - offset);
            bundles.Add(new(lot, units, lot.Cost(kind), offset, rests));
            Cells += (long)kind.Count * rests.Length;
            SaleWork += kind.Count * (rests.Length + 40.0);
            if (Cells > MostCells)
                return false;
        }

        _bundles[kind.Index] = [.. bundles.OrderBy(bundle => bundle.Lot.Size)];
        return Cells <= MostCells;
    }

    /// <summary>Counts through every bundle within her demand and the stock, but for the empty one.</summary>
    private IEnumerable<int[]> Candidates(BuyerKind kind)
    {
        int[] units = new int[kind.Items.Length];
        int item = 0;
        while (item < units.Length)
        {
            if (units[item] >= Math.Min(kind.Demand(item), Stock[kind.Items[item]]))
            {
                units[item++] = 0;
                continue;
            }

            units[item]++;
            item = 0;
            yield return [.. units];
        }
    }

    private int[] StocksWithin(int state)
    {
        List<int> within = [0];
        for (int item = 0; item < Stock.Length; item++)
        {
            int lower = within.Count;
            for (int units = state / _strides[item] % (Stock[item] + 1), added = 1; added <= units; added++)
            {
                for (int at = 0; at < lower; at++)
                    within.Add(within[at] + (added * _strides[item]));
            }
        }

        return [.. within];
    }
}
