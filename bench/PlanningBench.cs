using ExAnte.Bench.Peers;

namespace ExAnte.Bench;

/// <summary>Times whole runs of <c>plan</c>.</summary>
internal static class PlanningBench
{
    private const string RatioHeader = "| `plan --json` | Seconds | Peak GB | Beside | Ratio |\n| --- | ---: | ---: | --- | ---: |";

    private static readonly string[] PaperFlags = ["--composer", "pre-rounding", "--gamma", "paper"];

    public static void Examples(Executable exante, string scratch, bool smoke)
    {
        string[] names = smoke ? ["hotel"] : ["hotel", "shop", "airline", "resort"];
        Files(exante, [.. names.Select(name => Path.Combine(Executable.Root, "examples", $"{name}.yaml"))], smoke);
    }

    public static void Files(Executable exante, IEnumerable<string> markets, bool smoke)
    {
        Console.WriteLine("| `plan --json` | Seconds | Peak GB | Guarantee | Ceiling | Bound |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (string market in markets)
        {
            Measurement run = exante.Fastest(Runs(smoke), "plan", market);
            string name = $"{Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(market)))}/{Path.GetFileName(market)}";
            Console.WriteLine($"| {name} | {run.TimeAndMemory} | {run.Guarantee:N2} | {run.Ceiling:N2} | {run.Bound:N2} |");
        }

        Console.WriteLine();
    }

    public static void Buyers(Executable exante, string scratch, bool smoke)
    {
        int buyers = smoke ? 20 : 20_000;
        string market = SyntheticMarkets.DistinctBuyers(scratch, buyers);
        PeerSolution peer = Highs.Solve(CombinedProgram.Of(MarketFiles.Read(market)), scratch, Runs(smoke));
        Console.WriteLine(RatioHeader);
        PrintBeside($"{buyers:N0} distinct buyers, no flags", exante.Fastest(Runs(smoke), "plan", market), peer);
        PrintBeside("The same, pre-rounding with the paper's γ", exante.Fastest(Runs(smoke), ["plan", market, .. PaperFlags]), peer);
        Console.WriteLine();
    }

    public static void Million(Executable exante, string scratch, bool smoke)
    {
        int[] sizes = smoke ? [20, 200] : [100_000, 1_000_000];
        PrintGrowth(exante, sizes, "distinct buyers, no flags", buyers => SyntheticMarkets.DistinctBuyers(scratch, buyers));
    }

    public static void Types(Executable exante, string scratch, bool smoke)
    {
        int[] sizes = smoke ? [10, 29] : [1_000, 2_876];
        PrintGrowth(exante, sizes, "correlated types", types => SyntheticMarkets.Households(scratch, types));
    }

    public static void Menus(Executable exante, string scratch, bool smoke)
    {
        int types = smoke ? 10 : 400;
        string market = SyntheticMarkets.Households(scratch, types);
        PeerSolution peer = Highs.Solve(CombinedProgram.Of(MarketFiles.Read(market)), scratch, runs: 1);
        Console.WriteLine(RatioHeader);
        PrintBeside($"{types:N0} correlated types", exante.Fastest(1, "plan", market), peer);
        Console.WriteLine();
    }

    private static int Runs(bool smoke) => smoke ? 1 : 3;

    private static void PrintGrowth(Executable exante, int[] sizes, string noun, Func<int, string> write)
    {
        Console.WriteLine(RatioHeader);
        Measurement smaller = exante.Fastest(1, "plan", write(sizes[0]));
        Console.WriteLine($"| {sizes[0]:N0} {noun} | {smaller.TimeAndMemory} | | |");
        Measurement larger = exante.Fastest(1, "plan", write(sizes[1]));
        string ratio = $"{larger.Seconds / smaller.Seconds:F1} times the time";
        Console.WriteLine($"| {sizes[1]:N0} {noun} | {larger.TimeAndMemory} | The row above | {ratio} |\n");
    }

    private static void PrintBeside(string work, Measurement ours, PeerSolution peer)
    {
        if (ours.Bound < peer.Optimum * (1 - 1e-6) || ours.Bound > peer.Optimum * 1.0011)
            throw new InvalidOperationException($"{work}: the bound is {ours.Bound}, but the optimum is {peer.Optimum}.");
        string ratio = $"{peer.Seconds / ours.Seconds:F1} times faster";
        Console.WriteLine($"| {work} | {ours.TimeAndMemory} | {peer.Solver}: {peer.Seconds:F1} s | {ratio} |");
    }
}
