using System.CommandLine;
using ExAnte.Engine.Planning;
using ExAnte.Host.Cli;
using ExAnte.Host.Plans;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Comparisons;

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
            ContestOptions.Trials,
            ContestOptions.Seed,
        }.Runs(Compare);

    private static int Compare(MarketContext context)
    {
        var comparison = ContestOptions.Read(context, new Planner(context.Market, context.Workers)).Run();
        if (context.Json)
            JsonOutput.Write(json => ComparisonJson.Write(json, comparison));
        else
            ComparisonText.Write(TextOutput.Standard, comparison);
        foreach (var row in comparison.Rows.Where(row => !row.IsBaseline))
        {
            if (PlanWording.MissedGuarantee(row.Tally, row.Guarantee!.Value) is { } doubt)
                Messages.Warn($"{row.Name}: {doubt}");
        }

        return 0;
    }
}
