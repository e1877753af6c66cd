using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Running;
using ExAnte.Engine.Simulation;
using ExAnte.Host.Markets;

namespace ExAnte.Tests.Support;

/// <summary>Takes a market from its text to a plan or a simulation, without the executable.</summary>
internal static class TestMarkets
{
    public static Market Parse(string yaml) =>
        MarketReader.ReadText(yaml, "market.yaml", ".", TestModels.All, Workers.Single, _ => { }).Market;

    public static Market Read(string path) => MarketReader.Read(path, TestModels.All, Workers.Single, _ => { }).Market;

    /// <summary>One of the markets in tests/cases.</summary>
    public static Market Case(string name) => Read(Repository.PathOf($"tests/cases/{name}.yaml"));

    public static Plan Plan(this Market market, ComposerKind composer = ComposerKind.Auto, GammaRule gamma = GammaRule.Auto) =>
        new Planner(market, Workers.Single).Plan(market.Options with { Composer = composer, Gamma = new(gamma) });

    public static SimulationResult Simulate(this Plan plan, int trials = 20_000, ulong seed = 1) =>
        new Simulator(plan.Policy, trials, seed).Run(Workers.Single);
}
