using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Plans;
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
        "Draw the buyers from this file's priors and arrivals, to see what the plan earns if its own are wrong."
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
        Market planned = context.Market;
        Market drawn = truthPath is null ? planned : context.Read(truthPath).Market;
        TrueDemand? truth = truthPath is null ? null : new TrueDemand(planned, drawn, truthPath, Messages.Warn);
        Plan plan = context.Plan();
        int trials = DefaultTrials.Choose(context.Get(Trials), drawn.Groups.Sum(group => group.Expected));
        ulong seed = context.Get(Seed) ?? 1;
        SimulationResult result = Play(plan, trials, seed, truth, context.Workers);
        SimulationOutput output = new(plan, result, seed, truthPath, drawn);
        if (context.Json)
            output.WriteJson();
        else
            output.WriteText(TextOutput.Standard);
        if (truth is null && MeanWording.Doubt(plan, result.Objective) is { } doubt)
            Messages.Warn(doubt);
        return 0;
    }

    private static SimulationResult Play(Plan plan, int trials, ulong seed, TrueDemand? truth, Workers workers)
    {
        Func<BuyerKind, IValueDistribution>? values = truth is null ? null : truth.ValuesOf;
        Func<BuyerKind, Arrivals>? arrivals = truth is null ? null : truth.ArrivalsOf;
        if (plan is SealedPlan auction)
            return (auction.Sales(trials, seed) with { Truth = values }).Run(workers);
        return new Simulator(((SequentialPlan)plan).Policy, trials, seed) { Truth = values, TrueArrivals = arrivals }.Run(workers);
    }
}
