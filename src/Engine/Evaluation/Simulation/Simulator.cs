using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>
/// Plays many sales. Arrivals and values depend only on the seed, the number of trials and the market, so policies can be compared on the
/// same draws.
/// </summary>
internal sealed record Simulator(ISalePolicy Policy, int Trials, ulong Seed)
{
    private const int MostTrialsInJob = 256;

    /// <summary>Where each kind's values really come from, if not from her own prior.</summary>
    public Func<BuyerKind, IValueDistribution>? Truth { get; init; }

    /// <summary>In a season, how each kind really arrives, if not as her entry says.</summary>
    public Func<BuyerKind, Arrivals>? TrueArrivals { get; init; }

    /// <summary>In a season, where the sales start, if not at its beginning. The result is then that of the rest of the sale.</summary>
    public SaleStart? From { get; init; }

    /// <summary>Gives the observer of the sales played side by side from a trial on. It is called from several threads.</summary>
    public Func<int, ISaleObserver?>? Observe { get; init; }

    /// <summary>Where to write each trial's objective, if anywhere.</summary>
    public double[]? Record { get; init; }

    public SimulationResult Run(Workers workers)
    {
        // Jobs are cut and summed the same way on any number of threads.
        int size = Math.Clamp((Trials / 4) + 1, 1, MostTrialsInJob);
        int jobs = ((Trials - 1) / size) + 1;
        var tallies = new Tally[jobs];
        ArrivalSchedule? schedule = Policy.Market.Season is null ? null : new ArrivalSchedule(Policy.Market, TrueArrivals);
        List<SaleBatch> batches = [];
        SaleBatch NewBatch()
        {
            SaleBatch batch = schedule is null ? new TurnBatch(this, size) : new SeasonBatch(this, schedule, size);
            lock (batches)
                batches.Add(batch);
            return batch;
        }

        workers.For(
            jobs,
            NewBatch,
            (batch, job) => tallies[job] = batch.Play(job * size, Math.Min(size, Trials - (job * size))),
            "Simulating"
        );
        int[] items = [.. Enumerable.Range(0, Policy.Market.Supplies.Length)];
        return new SimulationResult(
            tallies.Aggregate((sum, tally) => sum.With(tally)),
            Array.ConvertAll(items, item => (double)batches.Sum(batch => batch.TotalSold[item]) / Trials),
            Array.ConvertAll(items, item => batches.Max(batch => batch.MaxSold[item]))
        );
    }
}
