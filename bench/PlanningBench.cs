namespace ExAnte.Bench;

/// <summary>Times whole runs of <c>plan</c> beside the combined linear program.</summary>
internal static class PlanningBench
{
    public static void Run(Executable exante, string scratch, bool smoke)
    {
        var (buyers, types, runs) = smoke ? (20, 10, 1) : (20_000, 400, 3);
        string[] paper = ["--composer", "pre-rounding", "--gamma", "paper"];
        Console.WriteLine("| `plan --json`, the whole process | Seconds | Peak GB | Beside | Ratio |\n| --- | ---: | ---: | --- | ---: |");
        Print("examples/hotel.yaml", exante.Fastest(runs, "plan", Path.Combine(Executable.Root, "examples", "hotel.yaml")));

        string distinct = SyntheticMarkets.DistinctBuyers(scratch, buyers);
        Measurement smaller = exante.Fastest(runs, ["plan", distinct, .. paper]);
        PrintBeside($"{buyers:N0} distinct buyers, pre-rounding", smaller, distinct);
        Measurement larger = exante.Fastest(runs, ["plan", SyntheticMarkets.DistinctBuyers(scratch, 10 * buyers), .. paper]);
        Print(
            $"{10 * buyers:N0} distinct buyers, pre-rounding",
            larger,
            "the row above",
            $"{larger.Seconds / smaller.Seconds:F1} times the time"
        );
        Print(
            $"{50 * buyers:N0} distinct buyers, no flags",
            exante.Fastest(1, "plan", SyntheticMarkets.DistinctBuyers(scratch, 50 * buyers))
        );

        string households = SyntheticMarkets.Households(scratch, types);
        PrintBeside($"{types} correlated types", exante.Fastest(runs, "plan", households), households);
        Print($"{types * 5 / 2:N0} correlated types", exante.Fastest(1, "plan", SyntheticMarkets.Households(scratch, types * 5 / 2)));
        Console.WriteLine();
    }

    private static void PrintBeside(string work, Measurement ours, string market)
    {
        var (optimum, seconds) = CombinedProgram.Solve(MarketFiles.Read(market));
        if (ours.Bound < optimum * (1 - 1e-6) || ours.Bound > optimum * 1.001)
            throw new InvalidOperationException($"{work}: the bound is {ours.Bound}, but the optimum is {optimum}.");
        Print(work, ours, $"HiGHS: {seconds:F1} s", $"{seconds / ours.Seconds:F1} times faster");
    }

    private static void Print(string work, Measurement ours, string beside = "", string ratio = "") =>
        Console.WriteLine(
            $"| {work} | {ours.Seconds:F2} | {(ours.PeakGigabytes > 0 ? $"{ours.PeakGigabytes:F2}" : "")} | {beside} | {ratio} |"
        );
}
