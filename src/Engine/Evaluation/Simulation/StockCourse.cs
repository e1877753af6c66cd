using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>Records some items' stock at evenly spaced turns of simulated sales.</summary>
internal sealed class StockCourse
{
    private const int MostSteps = 60,
        MostTrials = 10_000;

    private readonly StockLayout _layout;
    private readonly int[] _items;
    private readonly long[] _stops;

    // By item, stop and trial.
    private readonly int[][][] _left;

    public StockCourse(ISalePolicy policy, int[] items, int trials, ulong seed, Workers workers)
    {
        (_layout, _items, trials) = (policy.Layout, items, Math.Min(trials, MostTrials));
        _stops = [.. Enumerable.Range(0, MostSteps + 1).Select(step => step * policy.Market.BuyerCount / MostSteps).Distinct()];
        _left = Array.ConvertAll(items, _ => Array.ConvertAll(_stops, _ => new int[trials]));
        MeanSold = new Simulator(policy, trials, seed) { Observe = firstTrial => new StockObserver(this, firstTrial) }
            .Run(workers)
            .MeanSold;
    }

    /// <summary>For each of the market's items.</summary>
    public double[] MeanSold { get; }

    public StockPoint[] Of(int item) =>
        [
            .. _left[Array.IndexOf(_items, item)]
                .Zip(_stops, (left, served) =>
                {
                    Array.Sort(left);
                    return new StockPoint(served, left.Average(), left[left.Length / 10], left[^((left.Length / 10) + 1)]);
                }),
        ];

    private sealed class StockObserver(StockCourse course, int firstTrial) : ISaleObserver
    {
        private long _served;
        private int _stop;

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
        {
            if (_served++ == course._stops[_stop])
                Record(stocks);
        }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => Record(stocks);

        private void Record(ReadOnlySpan<int> stocks)
        {
            for (int sale = 0, slots = course._layout.Full.Length; sale * slots < stocks.Length; sale++)
            {
                for (int at = 0; at < course._items.Length; at++)
                    course._left[at][_stop][firstTrial + sale] = course._layout.Left(stocks[(sale * slots)..], course._items[at]);
            }

            _stop++;
        }
    }
}
