using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;

namespace ExAnte.Tests.Support;

/// <summary>Takes a market from its text to a plan or a simulation, without the executable.</summary>
internal static class TestMarkets
{
    public static Market Parse(string yaml) =>
        MarketReader.ReadText(yaml, "market.yaml", ".", TestModels.All, Workers.Single, _ => { }).Market;

    public static Market Read(string path) => MarketReader.Read(path, TestModels.All, Workers.Single, _ => { }).Market;

    /// <summary>One of the markets in tests/cases.</summary>
    public static Market Case(string name) => Read(Repository.PathOf($"tests/cases/{name}.yaml"));

    public static SequentialPlan Plan(this Market market, string composer = "auto", GammaRule gamma = GammaRule.Auto) =>
        new Planner(market, Workers.Single).Plan(market.Options with { Composer = composer, Gamma = new(gamma) }).Sequential();

    public static SequentialPlan Sequential(this Plan plan) => Assert.IsAssignableFrom<SequentialPlan>(plan);

    public static SimulationResult Simulate(this SequentialPlan plan, int trials = 20_000, ulong seed = 1) =>
        new Simulator(plan.Policy, trials, seed).Run(Workers.Single);
}
