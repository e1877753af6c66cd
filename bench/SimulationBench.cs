using System.Diagnostics;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Bench;

/// <summary>Times <c>simulate</c> in a listed order and in a season, beside the rate at which the values alone can be drawn.</summary>
internal static class SimulationBench
{
    public static void Run(Executable exante, string scratch, bool smoke)
    {
        double buyers = smoke ? 2e4 : 6e7;
        int runs = smoke ? 1 : 3;
        Console.WriteLine("| Million buyers a second | Pre-rounding | Dynamic | As a season | Two threads | Drawing values alone |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (var (name, path) in Markets(scratch).Take(smoke ? 1 : int.MaxValue))
        {
            CheckedMarket market = new(MarketFiles.Read(path));
            long trials = (long)(buyers / market.BuyerCount);
            double Rate(string file, string composer, int threads)
            {
                string[] command = ["simulate", file, "--composer", composer, "--threads", $"{threads}", "--trials"];

                // A run of one trial takes off the time to start and plan.
                double seconds = exante.Fastest(runs, [.. command, $"{trials}"]).Seconds - exante.Fastest(runs, [.. command, "1"]).Seconds;
                return trials * market.BuyerCount / 1e6 / seconds;
            }

            double rounded = Rate(path, "pre-rounding", 1);
            double listed = Rate(path, "dynamic", 1);
            double season = Rate(SyntheticMarkets.AsSeason(scratch, path), "dynamic", 1);
            double paired = Rate(path, "dynamic", 2);
            double drawing = Enumerable.Range(0, runs).Max(_ => DrawingRate(market, trials / 4));
            string Beside(double rate) => $"{rate:F1} ({rate / listed:F2} times)";
            Console.WriteLine($"| {name} | {rounded:F1} | {listed:F1} | {Beside(season)} | {Beside(paired)} | {drawing:F0} |");
        }

        Console.WriteLine();
    }

    private static IEnumerable<(string Name, string Path)> Markets(string scratch)
    {
        yield return ("One item, with a prior of past bids", SyntheticMarkets.PastBids(scratch));
        foreach (string name in (string[])["unit-demand-hotel", "additive-advertisers"])
            yield return ($"`{name}`", Path.Combine(Executable.Root, "tests", "cases", $"{name}.yaml"));
    }

    private static double DrawingRate(CheckedMarket market, long trials)
    {
        const int Batch = 256;
        ValueDraws draws = new();
        RandomSource random = new(1);
        long batches = (trials / Batch) + 1;
        var clock = Stopwatch.StartNew();
        for (long batch = 0; batch < batches; batch++)
        {
            foreach (BuyerKind kind in market.Present)
            {
                for (int copy = 0; copy < kind.Count; copy++)
                    draws.Draw(kind, kind.Buyer.Values, Batch, random);
            }
        }

        return batches * Batch * market.BuyerCount / 1e6 / clock.Elapsed.TotalSeconds;
    }
}
