using ExAnte.Engine.Composers.Dynamic.Tables;

namespace ExAnte.Engine.Composers.Dynamic.Floors;

/// <summary>The distribution of one draw's cost in one step, sorted so that many buyers can ask about it.</summary>
internal sealed class LikelyCosts
{
    private double[] _costs = [];

    // Sums over the costs up to and including each one.
    private double[] _chances = [];
    private double[] _means = [];
    private int _count;

    /// <summary>Takes the cost and the chance of each state.</summary>
    public void Set(ReadOnlySpan<double> costs, ReadOnlySpan<double> chances)
    {
        if (_costs.Length < costs.Length)
        {
            _costs = new double[costs.Length];
            _chances = new double[costs.Length];
            _means = new double[costs.Length];
        }

        // Costs nearly always rise as the stock falls.
        bool isSorted = true;
        _count = 0;
        for (int state = costs.Length - 1; state >= 0; state--)
        {
            if (chances[state] < StockFlow.Negligible)
                continue;
            isSorted &= _count == 0 || _costs[_count - 1] <= costs[state];
            _costs[_count] = costs[state];
            _chances[_count++] = chances[state];
        }

        if (!isSorted)
            Array.Sort(_costs, _chances, 0, _count);
        double chance = 0;
        double mean = 0;
        for (int at = 0; at < _count; at++)
        {
            _means[at] = mean += _chances[at] * _costs[at];
            _chances[at] = chance += _chances[at];
        }
    }

    /// <summary>The mean of the cost, counted only where it is below a margin, and the chance that it is not.</summary>
    public (double MeanBelow, double ChanceAbove) Split(double margin)
    {
        int below = 0;
        int above = _count;
        while (below < above)
        {
            int middle = (below + above) >> 1;
            if (_costs[middle] < margin)
                below = middle + 1;
            else
                above = middle;
        }

        return below == 0 ? (0, 1) : (_means[below - 1], Math.Max(0, 1 - _chances[below - 1]));
    }
}
