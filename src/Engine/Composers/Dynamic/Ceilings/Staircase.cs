using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Ceilings;

/// <summary>
/// Splits the most that a product can bring among the tables of its items, so that at every joint stock the parts cover it.
/// </summary>
/// <remarks>
/// It starts from the full stock and lowers one item by one unit at a time, crediting that item with the fall in the gain. Any order is
/// valid. It lowers the item that is least likely to be so high, which makes the parts tight along the stocks that tend to occur together.
/// </remarks>
internal sealed class Staircase(Schedule schedule)
{
    // For each block and level: the chance of at least that stock, its cost, and what was credited or sold there.
    private readonly double[][] _tails = PerState(schedule);
    private readonly double[][] _costs = PerState(schedule);
    private readonly double[][] _tallies = PerState(schedule);
    private int[] _levels = [];

    /// <summary>
    /// The blocks of which a product takes one unit. Other scarce stock is taken to be free, which only raises the limit.
    /// </summary>
    public static int[] BlocksOf(StockDraw[] draws) =>
        [.. draws.Where(draw => draw.Shift == 1 && draw.Block.Items.Length == 1).Select(draw => draw.Block.Index)];

    /// <summary>Starts a step of a block, from its table's row after the step and the chance of each state before it.</summary>
    public void Begin(StockBlock block, ReadOnlySpan<double> later, ReadOnlySpan<double> chances)
    {
        double[] tails = _tails[block.Index];
        double[] costs = _costs[block.Index];
        Array.Clear(_tallies[block.Index]);
        double tail = 0;
        for (int level = tails.Length - 1; level >= 0; level--)
            tails[level] = tail += chances[level];

        // The walk needs costs that rise as the stock falls. Lower ones only raise the limit.
        costs[0] = IResponder.Prohibitive;
        for (int level = 1; level < costs.Length; level++)
            costs[level] = Math.Min(costs[level - 1], later[level] - later[level - 1]);
    }

    /// <summary>For each level, what the products walked so far credit to the step down from it, or sell from it.</summary>
    public double[] Tallies(StockBlock block) => _tallies[block.Index];

    public void Credit(int[] blocks, OuterGains gains, int item, double weight)
    {
        double cost = Start(blocks);
        double gain = gains.At(item, cost).Gain;
        while (gain > 0)
        {
            int next = Next(blocks);
            int level = _levels[next];
            double higher = Lower(blocks, next);
            if (higher == cost)
                continue;
            cost = higher;
            double left = Math.Min(gain, gains.At(item, cost).Gain);
            _tallies[blocks[next]][level] += weight * (gain - left);
            gain = left;
        }
    }

    /// <summary>Each stair is as wide as the rise in the chance that ends it, and sells from all its levels.</summary>
    public void Sell(int[] blocks, OuterGains gains, int item, double weight)
    {
        double cost = Start(blocks);
        double passed = 0;
        while (cost < IResponder.Prohibitive && passed < 1 - StockFlow.Negligible)
        {
            int next = Next(blocks);
            double width = _tails[blocks[next]][_levels[next]] - passed;
            if (width > StockFlow.Negligible)
            {
                double sold = weight * width * gains.At(item, cost).Chance;
                if (sold == 0)
                    return;
                for (int at = 0; at < blocks.Length; at++)
                    _tallies[blocks[at]][_levels[at]] += sold;
                passed += width;
            }

            cost = Lower(blocks, next);
        }
    }

    private static double[][] PerState(Schedule schedule) => [.. schedule.Blocks.Select(block => new double[block.States])];

    private double Start(int[] blocks)
    {
        if (_levels.Length < blocks.Length)
            _levels = new int[blocks.Length];
        for (int at = 0; at < blocks.Length; at++)
            _levels[at] = _costs[blocks[at]].Length - 1;
        return Cost(blocks);
    }

    private int Next(int[] blocks)
    {
        int next = 0;
        for (int at = 1; at < blocks.Length; at++)
        {
            if (_tails[blocks[at]][_levels[at]] < _tails[blocks[next]][_levels[next]])
                next = at;
        }

        return next;
    }

    private double Lower(int[] blocks, int at)
    {
        _levels[at]--;
        return Cost(blocks);
    }

    private double Cost(int[] blocks)
    {
        double cost = 0;
        for (int at = 0; at < blocks.Length; at++)
            cost += _costs[blocks[at]][_levels[at]];
        return cost;
    }
}
