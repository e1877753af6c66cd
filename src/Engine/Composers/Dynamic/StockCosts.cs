using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>For each item, turn and stock, what selling one unit now takes from the worth of the stock to later buyers.</summary>
/// <remarks>
/// By backward induction: worth(t, s) = worth(t + 1, s) + gain(cost), where cost = worth(t + 1, s) − worth(t + 1, s − 1).
/// </remarks>
internal sealed class StockCosts
{
    /// <summary>The memory limit of all tables, at 8 bytes a cell.</summary>
    public const long MostCells = 64L << 20;

    // For each item, a row for each buyer who lists it and a column for each stock from 1. An item that cannot run out has none.
    private readonly double[][] _tables;
    private readonly int[] _widths;
    private readonly int[][] _firstRows;

    /// <summary>Takes, for a kind and one of her items, her gain as a function of the item's cost.</summary>
    public StockCosts(CheckedMarket market, Func<BuyerKind, int, Func<double, double>> gainOf, Workers workers)
    {
        int itemCount = market.Supplies.Length;
        _widths = [.. Enumerable.Range(0, itemCount).Select(item => WidthOf(market, item))];
        (_tables, _firstRows) = (new double[itemCount][], new int[market.Kinds.Length][]);
        List<(BuyerKind Kind, int Local)>[] visitors = [.. _widths.Select(_ => new List<(BuyerKind, int)>())];
        int[] rows = new int[itemCount];
        foreach (BuyerKind kind in market.Present)
        {
            _firstRows[kind.Index] = Array.ConvertAll(kind.Items, item => (rows[item] += kind.Count) - kind.Count);
            for (int local = 0; local < kind.Items.Length; local++)
                visitors[kind.Items[local]].Add((kind, local));
        }

        double[] worth = new double[itemCount];
        workers.For(
            itemCount,
            item => worth[item] = market.Supplies[item] == 0 ? 0 : Induct(item, rows[item], visitors[item], gainOf),
            "Valuing the stock"
        );
        Worth = worth.Sum();
    }

    /// <summary>The worth of the whole supply before the first buyer.</summary>
    public double Worth { get; }

    public static long Cells(CheckedMarket market) =>
        Enumerable.Range(0, market.Supplies.Length).Sum(item => market.Interested[item] * WidthOf(market, item));

    /// <summary>The number of stock levels of an item that have a cost of their own.</summary>
    public int Width(int item) => _widths[item];

    /// <summary>Writes the cost of each of her items at her turn. One that is out of stock is prohibitive.</summary>
    public void Read(BuyerKind kind, int copy, ReadOnlySpan<int> stock, Span<double> costs)
    {
        for (int local = 0; local < costs.Length; local++)
        {
            int item = kind.Items[local],
                width = _widths[item];
            costs[local] =
                stock[item] == 0 ? IResponder.Prohibitive
                : width == 0 ? 0
                : _tables[item][((_firstRows[kind.Index][local] + copy) * width) + stock[item] - 1];
        }
    }

    private static int WidthOf(CheckedMarket market, int item) => market.IsScarce(item) ? market.Supplies[item] : 0;

    private double Induct(int item, int rows, List<(BuyerKind Kind, int Local)> visitors, Func<BuyerKind, int, Func<double, double>> gainOf)
    {
        int width = _widths[item];
        if (width == 0)
            return visitors.Sum(visitor => visitor.Kind.Count * gainOf(visitor.Kind, visitor.Local)(0));
        double[] table = _tables[item] = new double[rows * width],
            worth = new double[width + 1];
        for (int visitor = visitors.Count - 1, row = rows - 1; visitor >= 0; visitor--)
        {
            Func<double, double> gainAt = gainOf(visitors[visitor].Kind, visitors[visitor].Local);
            double freeGain = gainAt(0);
            for (int copy = 0; copy < visitors[visitor].Kind.Count; copy++, row--)
            {
                for (int stock = width; stock >= 1; stock--)
                {
                    double cost = table[(row * width) + stock - 1] = Math.Max(0, worth[stock] - worth[stock - 1]);
                    worth[stock] += cost == 0 || freeGain == 0 ? freeGain : gainAt(cost);
                }
            }
        }

        return worth[width];
    }
}
