using System.CommandLine;
using ExAnte.Engine.Baselines;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Cli;
using ExAnte.Host.Comparisons;
using ExAnte.Host.Plans;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Reports;

internal static class ReportCommand
{
    private static readonly Option<string?> Output = Flags.Path("--output", "FILE.html", "Where to write the page.", required: true);

    public static Command Create() =>
        new MarketCommand(
            "report",
            "Write one self-contained page on the plan, with charts.",
            new Example("report market.yaml --output report.html", "A page to open in a browser, print or send"),
            new Example("report market.yaml --output paper.html --composer pre-rounding", "Report on another composer")
        )
        {
            Output,
            ContestOptions.Trials,
            ContestOptions.Seed,
        }.Runs(Report);

    private static int Report(MarketContext context)
    {
        OutputFile file = context.PrepareOutput(context.Get(Output)!);
        Planner planner = new(context.Market, context.Workers);
        Plan plan = context.MakePlan(planner);
        Comparison comparison = ContestOptions.Read(context, planner).Run(plan);
        var page = ReportPage.Write(comparison, Path.GetFileName(context.MarketPath), context.Workers);
        file.WriteText(text => text.Write(page));
        if (context.Json)
            WriteJson(comparison, file.Name);
        else
            TextOutput.Standard.Paragraph(
                $"Wrote {file.Name}. The expected {plan.Market.Objective.Keyword()} is {Figures.Money(comparison.PlanRow.Tally.Mean)}. {PlanWording.Guarantee(plan)}"
            );
        return 0;
    }

    private static void WriteJson(Comparison comparison, string path) =>
        JsonOutput.Write(json =>
        {
            json.WriteString("output", path);
            json.WriteString("objective", comparison.Plan.Market.Objective.Keyword());
            json.WriteString("composer", comparison.PlanRow.Name);
            json.WriteBound(comparison.Plan);
            json.WriteNumber("guarantee", comparison.Plan.Guarantee);
            json.WriteNumber("mean", comparison.PlanRow.Tally.Mean);
            json.WriteNumber("standardError", comparison.PlanRow.Tally.StandardError);
            json.WriteNumber("trials", comparison.Trials);
            json.WriteNumber("seed", comparison.Seed);
        });
}
