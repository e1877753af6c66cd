using ExAnte.Engine.Common;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Evaluation.Simulation;

internal static class SealedSimulation
{
    /// <summary>Sums up sealed-bid sales as the <see cref="Simulator"/> does those at posted prices.</summary>
    public static SimulationResult Run(this SealedSales sales, Workers workers)
    {
        int items = sales.Market.Supplies.Length;
        using ThreadLocal<(long[] Total, int[] Most)> sold = new(() => (new long[items], new int[items]), trackAllValues: true);
        double[] outcomes = new double[sales.Trials];
        sales.Play(workers, (trial, sale) =>
        {
            outcomes[trial] = sale.Outcome;
            var (total, most) = sold.Value;
            for (int item = 0; item < items; item++)
            {
                total[item] += sale.Sold[item];
                most[item] = Math.Max(most[item], sale.Sold[item]);
            }
        });
        IList<(long[] Total, int[] Most)> threads = sold.Values;
        return new SimulationResult(
            Tally.Of(outcomes),
            [.. Enumerable.Range(0, items).Select(item => (double)threads.Sum(thread => thread.Total[item]) / sales.Trials)],
            [.. Enumerable.Range(0, items).Select(item => threads.Max(thread => thread.Most[item]))]
        );
    }
}
