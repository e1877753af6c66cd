using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Simulations;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Comparisons;

/// <summary>The options of the commands that compare.</summary>
internal static class ComparisonOptions
{
    // Every outcome is kept, so that differences can be paired.
    private const int MostTrials = 10_000_000;

    public static Option<long?> Trials { get; } =
        Flags.Whole(
            "--trials",
            "N",
            $"How many sales to play each way: {Figures.Count(DefaultTrials.Usual)} by default, and fewer for a huge market.",
            least: 2,
            MostTrials
        );

    public static Option<ulong?> Seed { get; } = Flags.Seed("The seed of every draw; 1 by default.");

    public static ComparisonRunner Read(MarketContext context, Planner planner)
    {
        // Each sale is played several ways, so every value counts double.
        int trials = (int)(context.Get(Trials) ?? DefaultTrials.For(2 * planner.Market.Interested.Sum()));
        if (context.Get(Trials) is null && trials < DefaultTrials.Usual)
            Messages.Note(
                $"The market is huge, so {Figures.Count(trials)} sales are played each way, not {Figures.Count(DefaultTrials.Usual)}. Pass --trials for more."
            );
        return new ComparisonRunner(planner, trials, context.Get(Seed) ?? 1, context.Workers);
    }
}
