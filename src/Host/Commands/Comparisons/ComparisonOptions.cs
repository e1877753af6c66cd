using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Simulations;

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
        int trials = DefaultTrials.Choose(context.Get(Trials), 2 * TrainingSales.ValuesInSale(planner.Market));
        return new ComparisonRunner(planner, trials, context.Get(Seed) ?? 1, context.Workers);
    }
}
