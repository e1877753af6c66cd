using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>Steps of a season within which no kind's rate changes. They shorten towards the end, where costs move fastest.</summary>
internal sealed class SeasonTimeline : ITimeline
{
    private const int Buckets = 4096;

    // Steps are even in this power of the arrivals still to come.
    private const double Spacing = 2.0 / 3;

    private readonly CheckedMarket _market;
    private readonly Season _season;
    private readonly double[] _edges;
    private readonly double[] _nextStarts;
    private readonly int[] _firstSteps = new int[Buckets];
    private readonly double _bucketsPerTime;

    /// <summary>
    /// Makes about so many steps, and more where rates change often. Given as many as there are periods, each has its own.
    /// </summary>
    public SeasonTimeline(CheckedMarket market, int steps)
    {
        _market = market;
        _season = market.Season!;
        _edges = _season.HasPeriods && steps >= _season.Length ? EveryPeriod() : Edges(steps);
        _nextStarts = [.. _edges[1..^1], double.PositiveInfinity];
        _bucketsPerTime = Buckets / _season.Length;
        int step = 0;
        for (int bucket = 1; bucket < Buckets; bucket++)
        {
            while (step + 1 < Count && (int)(_edges[step + 1] * _bucketsPerTime) < bucket)
                step++;
            _firstSteps[bucket] = step;
        }
    }

    public int Count => _edges.Length - 1;

    /// <summary>The time at which each step begins.</summary>
    public double[] Starts => _edges[..^1];

    public IEnumerable<BuyerKind[]> Stretches => _market.Present.Length > 0 ? [_market.Present] : [];

    public int StepsOf(BuyerKind kind) => Count;

    public double Weight(BuyerKind kind, int step) => Expected(kind, _edges[step], _edges[step + 1]);

    public bool IsSpread(int step) => !_season.HasPeriods || _edges[step + 1] - _edges[step] > 1;

    public int StepAt(BuyerKind kind, Moment moment)
    {
        int step = _firstSteps[Math.Clamp((int)(moment.Time * _bucketsPerTime), 0, Buckets - 1)];

        // Nearly every bucket holds one edge at most, and passing it in this way needs no branch.
        step += _nextStarts[step] <= moment.Time ? 1 : 0;
        while (_nextStarts[step] <= moment.Time)
            step++;
        return step;
    }

    public double Progress(BuyerKind kind, Moment moment)
    {
        int step = StepAt(kind, moment);
        return Math.Clamp((moment.Time - _edges[step]) / (_edges[step + 1] - _edges[step]), 0, 1);
    }

    private double Expected(BuyerKind kind, double from, double to) => kind.Group.Arrivals!.RateAt(_season, (from + to) / 2) * (to - from);

    private double[] EveryPeriod() => [.. Enumerable.Range(0, (int)_season.Length + 1).Select(period => (double)period)];

    private double[] Edges(int steps)
    {
        double[] changes = RateChanges();
        double total = _market.ExpectedBuyers;
        double toCome = 0;
        SortedSet<double> edges = [.. changes];
        for (int part = changes.Length - 2; part >= 0; part--)
        {
            double from = changes[part];
            double to = changes[part + 1];
            double expected = _market.Present.Sum(kind => Expected(kind, from, to));
            if (expected <= 0)
                continue;
            double last = Math.Pow(toCome / total, Spacing);
            double first = Math.Pow((toCome + expected) / total, Spacing);
            int cuts = (int)Math.Round(steps * (first - last));
            for (int cut = 1; cut < cuts; cut++)
            {
                double afterCut = (total * Math.Pow(double.Lerp(last, first, (double)cut / cuts), 1 / Spacing)) - toCome;
                edges.Add(Whole(Math.Clamp(to - ((to - from) * afterCut / expected), from, to)));
            }

            toCome += expected;
        }

        return [.. edges];
    }

    private double[] RateChanges()
    {
        SortedSet<double> times = [0, _season.Length];
        foreach (int parts in _market.Present.Select(kind => kind.Group.Arrivals!.Parts.Count).Distinct())
        {
            for (int part = 1; part < parts; part++)
                times.Add(Whole(_season.Length * ((double)part / parts)));
        }

        return [.. times];
    }

    private double Whole(double time) => _season.HasPeriods ? Math.Round(time) : time;
}
