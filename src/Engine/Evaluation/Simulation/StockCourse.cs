using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>Records some items' stock at evenly spaced turns, or times of a season, in simulated sales.</summary>
internal sealed class StockCourse
{
    private const int MostSteps = 60;
    private const int MostTrials = 10_000;

    private readonly StockLayout _layout;
    private readonly bool _isSeason;
    private readonly int[] _items;
    private readonly double[] _stops;

    // By item, stop and trial.
    private readonly int[][][] _left;

    public StockCourse(ISalePolicy policy, int[] items, int trials, ulong seed, Workers workers, SaleStart? from = null)
    {
        int played = Math.Min(trials, MostTrials);
        _layout = policy.Layout;
        _isSeason = policy.Market.Season is not null;
        _items = items;
        _stops = Stops(policy.Market, from?.Time ?? 0);
        _left = Array.ConvertAll(items, _ => Array.ConvertAll(_stops, _ => new int[played]));
        Simulator simulator = new(policy, played, seed) { From = from, Observe = firstTrial => new StockObserver(this, firstTrial) };
        MeanSold = simulator.Run(workers).MeanSold;
    }

    /// <summary>For each of the market's items.</summary>
    public double[] MeanSold { get; }

    public StockPoint[] Of(int item) => [.. _stops.Zip(_left[Array.IndexOf(_items, item)], PointAt)];

    private static StockPoint PointAt(double position, int[] left)
    {
        Array.Sort(left);
        int tenth = left.Length / 10;
        return new StockPoint(position, left.Average(), left[tenth], left[^(tenth + 1)]);
    }

    private static double[] Stops(CheckedMarket market, double from)
    {
        double end = market.Season?.Length ?? market.BuyerCount;
        bool isWhole = market.Season is null or { HasPeriods: true };
        double start = Math.Clamp(isWhole ? Math.Ceiling(from) : from, 0, end);
        IEnumerable<double> stops = Enumerable.Range(0, MostSteps).Select(step => start + (step * (end - start) / MostSteps));
        return [.. stops.Select(stop => isWhole ? Math.Floor(stop) : stop).Append(end).Distinct()];
    }

    private sealed class StockObserver(StockCourse course, int firstTrial) : ISaleObserver
    {
        private long _served;
        private int _stop;

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) =>
            RecordUpTo(course._isSeason ? moment.Time : _served++, stocks);

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => RecordUpTo(double.PositiveInfinity, stocks);

        private void RecordUpTo(double position, ReadOnlySpan<int> stocks)
        {
            int slots = course._layout.Full.Length;
            for (; _stop < course._stops.Length && course._stops[_stop] <= position; _stop++)
            {
                for (int sale = 0; sale * slots < stocks.Length; sale++)
                {
                    for (int at = 0; at < course._items.Length; at++)
                        course._left[at][_stop][firstTrial + sale] = course._layout.Left(stocks[(sale * slots)..], course._items[at]);
                }
            }
        }
    }
}
