using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Relaxation;
using ExAnte.Tests.Markets;

namespace ExAnte.Tests.Relaxation;

/// <summary>A market this large finds its first prices on every sixteenth buyer or so.</summary>
public sealed class SampledPricesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(0)]
    public void The_bound_is_the_sum_of_the_highest_values_however_the_sample_misleads(int factorOfSampled)
    {
        const int Supply = 3_000;
        RandomSource random = new(1);
        int ValueOf(int row) => (1 + random.NextIndex(100_000)) * (row % 4 == 0 ? factorOfSampled : 1);
        int[] values = [.. Enumerable.Range(0, 32_768).Select(ValueOf)];
        using MarketFolder folder = new();
        folder.Files.Write("buyers.csv", $"value\n{string.Join('\n', values)}");
        Market market = folder.Read(
            $"items: {{a: {Supply}}}\nbuyers: [{{name: b, each: buyers.csv, model: budget-single-item, values: {{a: $value}}}}]"
        );

        RelaxedMarket relaxed = RelaxationSolver.Solve(new(market), Workers.Single);

        double optimum = values.OrderDescending().Take(Supply).Sum(value => (double)value);
        Assert.InRange(relaxed.Bound, optimum * (1 - 1e-12), optimum * 1.001);
        Assert.InRange(relaxed.Allotments.Sum(allotment => allotment.Caps[0]), 0, Supply * (1 + 1e-12));
    }
}
