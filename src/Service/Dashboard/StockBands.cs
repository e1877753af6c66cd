using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Sales.Serving;

namespace ExAnte.Service.Dashboard;

/// <summary>Simulates the bands of a plan's items when they are first wanted, so that the service starts without them.</summary>
/// <param name="plan">The plan that is selling.</param>
/// <param name="opening">The sale as this host found it, which says where the plan took over.</param>
internal sealed class StockBands(SequentialPlan plan, SaleSnapshot opening)
{
    public const int MostItems = 200;

    private const int FewestTrials = 100,
        MostTrials = 1000;

    private const double MostVisits = 2e7;
    private const ulong Seed = 1;

    private readonly Lazy<Task<Dictionary<string, StockBand>>> _bands = new(() =>
        Task.Factory.StartNew(() => Simulate(plan, opening), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
    );

    /// <summary>The bands by item, or null if they are not ready after this wait.</summary>
    public async Task<Dictionary<string, StockBand>?> Await(TimeSpan patience)
    {
        try
        {
            return await _bands.Value.WaitAsync(patience);
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    private static Dictionary<string, StockBand> Simulate(SequentialPlan plan, SaleSnapshot opening)
    {
        int[] items = [.. Enumerable.Range(0, Math.Min(MostItems, plan.Market.Items.Count))];
        int trials = (int)Math.Clamp(MostVisits / Math.Max(1, plan.Market.ExpectedBuyers), FewestTrials, MostTrials);
        StockCourse course = new(plan.Policy, items, trials, Seed, Workers.Single, StartOf(plan, opening));
        return items.ToDictionary(item => plan.Market.Items[item].Name, item => new StockBand(course.Of(item)));
    }

    private static SaleStart? StartOf(SequentialPlan plan, SaleSnapshot opening)
    {
        if (plan.Market.Season is null || opening.Start is not { } start)
            return null;
        return new(start.Position, [.. start.Stock.Select(item => item.Left ?? 0)]);
    }
}
