using System.Diagnostics;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Bench;

/// <summary>Times <c>simulate</c>, beside the rate at which the values alone can be drawn.</summary>
internal static class SimulationBench
{
    public static void Run(Executable exante, string scratch, bool smoke)
    {
        var (visits, runs) = smoke ? (2e4, 1) : (1.5e8, 3);
        string Case(string name) => Path.Combine(Executable.Root, "tests", "cases", $"{name}.yaml");
        (string Name, string Path)[] markets =
        [
            ("unit-demand-hotel", Case("unit-demand-hotel")),
            ("one item, past bids", SyntheticMarkets.PastBids(scratch)),
            ("additive-advertisers", Case("additive-advertisers")),
        ];
        Console.WriteLine(
            "| `simulate`, million buyer visits a second | Pre-rounding | Default composer | Pre-rounding, two threads | Drawing values alone |"
        );
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        foreach (var (name, path) in markets)
        {
            CheckedMarket market = new(MarketFiles.Read(path));
            long trials = (long)(visits / market.BuyerCount);
            double Seconds(string composer, int threads, long count) =>
                exante.Fastest(runs, "simulate", path, "--composer", composer, "--trials", $"{count}", "--threads", $"{threads}").Seconds;

            // A run of one trial takes off the time to start and plan.
            double Rate(string composer, int threads) =>
                trials * market.BuyerCount / 1e6 / (Seconds(composer, threads, trials) - Seconds(composer, threads, 1));
            var (alone, paired, usual) = (Rate("pre-rounding", 1), Rate("pre-rounding", 2), Rate("auto", 1));
            double drawing = Enumerable.Range(0, runs).Max(_ => DrawingRate(market, trials / 4));
            Console.WriteLine($"| {name} | {alone:F1} | {usual:F1} | {paired:F1} ({paired / alone:F2} times) | {drawing:F0} |");
        }
    }

    private static double DrawingRate(CheckedMarket market, long trials)
    {
        const int Batch = 256;
        var (draws, random, batches, clock) = (new ValueDraws(), new RandomSource(1), (trials / Batch) + 1, Stopwatch.StartNew());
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
