using System.Diagnostics;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Simulation;

namespace ExAnte.Bench;

/// <summary>Times whole runs of <c>simulate</c>, beside the rate at which the values alone can be drawn.</summary>
internal static class SimulationBench
{
    public static void Run(Executable exante, string scratch, bool smoke)
    {
        var (visits, runs) = smoke ? (2e4, 1) : (2e8, 3);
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
            Roster roster = new(MarketFiles.Read(path));
            long trials = (long)(visits / roster.BuyerCount);
            double Rate(string composer, int threads) =>
                trials
                * roster.BuyerCount
                / 1e6
                / exante.Median(runs, "simulate", path, "--composer", composer, "--trials", $"{trials}", "--threads", $"{threads}").Seconds;
            double alone = Rate("pre-rounding", 1),
                paired = Rate("pre-rounding", 2);
            Console.WriteLine(
                $"| {name} | {alone:F0} | {Rate("auto", 1):F0} | {paired:F0} ({paired / alone:F2} times) | {DrawingRate(roster, trials / 4):F0} |"
            );
        }
    }

    private static double DrawingRate(Roster roster, long trials)
    {
        const int Batch = 256;
        var (draws, random, batches, clock) = (new ValueDraws(), new RandomSource(1), (trials / Batch) + 1, Stopwatch.StartNew());
        for (long batch = 0; batch < batches; batch++)
        {
            foreach (Member member in roster.Present)
            {
                for (int copy = 0; copy < member.Count; copy++)
                    draws.Draw(member, member.Buyer.Values, Batch, random);
            }
        }

        return batches * Batch * roster.BuyerCount / 1e6 / clock.Elapsed.TotalSeconds;
    }
}
