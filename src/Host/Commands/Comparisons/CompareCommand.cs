using System.CommandLine;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Comparisons;
using ExAnte.Host.Output.Demand;
using ExAnte.Host.Output.Simulations;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Comparisons;

internal static class CompareCommand
{
    public static Command Create() =>
        new MarketCommand(
            "compare",
            "Play every composer that applies, and the baselines, on the same draws.",
            new Example("compare market.yaml", "See whether fixed prices or an auction would do better"),
            new Example("compare market.yaml --trials 1e6 --json", "Get closer estimates, for a script")
        )
        {
            ComparisonOptions.Trials,
            ComparisonOptions.Seed,
        }.Runs(Compare);

    private static int Compare(MarketContext context)
    {
        Comparison comparison = ComparisonOptions.Read(context, new Planner(context.Market, context.Workers)).Run();
        DemandWarnings.Of(comparison.Plan).ForEach(Messages.Warn);
        if (context.Json)
            JsonOutput.Write(json => ComparisonJson.Write(json, comparison));
        else
            ComparisonText.Write(TextOutput.Standard, comparison);
        foreach (ComparisonRow row in comparison.Rows)
        {
            if (row.Plan is not null && MeanWording.Doubt(row.Plan, row.Tally) is { } doubt)
                Messages.Warn($"{row.Name}: {doubt}");
        }

        return 0;
    }
}
