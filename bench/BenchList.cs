namespace ExAnte.Bench;

/// <summary>Prints one table. With smoke it runs at toy sizes, to show that it still works.</summary>
internal delegate void Benchmark(Executable exante, string scratch, bool smoke);

/// <summary>Every benchmark, by the name that selects it.</summary>
internal static class BenchList
{
    public static OrderedDictionary<string, Benchmark> All { get; } =
        new()
        {
            ["examples"] = PlanningBench.Examples,
            ["season"] = SeasonBench.Run,
            ["buyers"] = PlanningBench.Buyers,
            ["million"] = PlanningBench.Million,
            ["types"] = PlanningBench.Types,
            ["menus"] = PlanningBench.Menus,
            ["simulation"] = SimulationBench.Run,
            ["sealed"] = SealedBidBench.Run,
            ["service"] = ServiceBench.Run,
            ["open-quotes"] = (_, scratch, smoke) => ServiceOpenQuotes.Run(scratch, smoke),
        };
}
