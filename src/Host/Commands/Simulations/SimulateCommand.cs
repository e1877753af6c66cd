using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Plans;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Simulations;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Simulations;

internal static class SimulateCommand
{
    private static readonly Option<long?> Trials = Flags.Whole(
        "--trials",
        "N",
        $"How many sales to play: {Figures.Count(DefaultTrials.Usual)} by default, and fewer for a huge market.",
        least: 1
    );

    private static readonly Option<ulong?> Seed = Flags.Seed("The seed of every draw; 1 by default.");

    private static readonly Option<string?> Truth = Flags.Path(
        "--truth",
        "MARKET2",
        "Draw the buyers from this file's priors, to see what the plan earns if its own are wrong."
    );

    public static Command Create() =>
        new MarketCommand(
            "simulate",
            "Play many sales, and estimate what the plan earns on average.",
            new Example("simulate market.yaml", "Estimate the average result"),
            new Example("simulate market.yaml --trials 1000000 --seed 7 --json", "A closer estimate, for a script to read"),
            new Example("simulate market.yaml --truth slump.yaml", "See what the plan earns if buyers follow other priors")
        )
        {
            Trials,
            Seed,
            Truth,
        }.Runs(Simulate);

    private static int Simulate(MarketContext context)
    {
        string? truthPath = context.Get(Truth);
        IValueDistribution[]? truth = truthPath is null
            ? null
            : TrueValues.Match(context.Market, context.Read(truthPath).Market, truthPath, Messages.Warn);
        SequentialPlan plan = context.MakePlan();
        int trials = (int)(context.Get(Trials) ?? DefaultTrials.For(plan.Market.BuyerCount));
        if (context.Get(Trials) is null && trials < DefaultTrials.Usual)
            Messages.Note(
                $"The market is huge, so {Figures.Count(trials)} sales are played, not {Figures.Count(DefaultTrials.Usual)}. Pass --trials for more."
            );

        Simulator simulator = new(plan.Policy, trials, context.Get(Seed) ?? 1)
        {
            Truth = truth is null ? null : kind => truth[kind.Index],
        };
        SimulationResult result = simulator.Run(context.Workers);
        SimulationOutput output = new(plan, result, simulator.Seed, truthPath);
        if (context.Json)
            output.WriteJson();
        else
            output.WriteText(TextOutput.Standard);
        if (truth is null && PlanWording.MissedGuarantee(result.Objective, plan.Guarantee) is { } doubt)
            Messages.Warn(doubt);
        return 0;
    }
}
