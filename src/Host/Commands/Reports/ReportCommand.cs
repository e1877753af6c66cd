using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Host.Commands.Comparisons;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Plans;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Reports;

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
            ComparisonOptions.Trials,
            ComparisonOptions.Seed,
        }.Runs(Report);

    private static int Report(MarketContext context)
    {
        OutputFile file = context.PrepareOutput(context.Get(Output)!);
        Planner planner = new(context.Market, context.Workers);
        Plan plan = context.Plan(planner);
        Comparison comparison = ComparisonOptions.Read(context, planner).Run(plan);
        var page = ReportPage.Write(comparison, Path.GetFileName(context.MarketPath), context.Workers);
        file.WriteText(text => text.Write(page));
        if (context.Json)
            WriteJson(comparison, file.Name);
        else
            WriteText(comparison, file.Name);
        return 0;
    }

    private static void WriteText(Comparison comparison, string path)
    {
        Plan plan = comparison.Plan;
        string mean = $"The simulated mean is {Figures.Money(comparison.PlanRow.Tally.Mean)}{PlanWording.Caution(plan.Market)}.";
        TextOutput.Standard.Paragraph($"{PlanWording.Lead(plan)} {mean} Wrote {path}.");
    }

    private static void WriteJson(Comparison comparison, string path) =>
        JsonOutput.Write(json =>
        {
            json.WriteString("output", path);
            json.WriteObjective(comparison.Plan.Market);
            json.WriteString("composer", comparison.PlanRow.Name);
            json.WriteBound(comparison.Plan);
            json.WriteGuarantee(comparison.Plan);
            json.WriteNumber("mean", comparison.PlanRow.Tally.Mean);
            json.WriteNumber("standardError", comparison.PlanRow.Tally.StandardError);
            json.WriteNumber("trials", comparison.Trials);
            json.WriteNumber("seed", comparison.Seed);
        });
}
