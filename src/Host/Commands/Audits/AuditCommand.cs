using System.CommandLine;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Checks;

namespace ExAnte.Host.Commands.Audits;

internal static class AuditCommand
{
    public static Command Create() =>
        new MarketCommand(
            "audit",
            "Test every promise by simulation, and search for profitable lies.",
            new Example("audit market.yaml", "Test the plan before money moves"),
            new Example("audit market.yaml --trials 500000 --seed 2", "Look for smaller faults, on other draws")
        )
        {
            AuditOptions.Trials,
            AuditOptions.Seed,
        }.Runs(Audit);

    private static int Audit(MarketContext context)
    {
        Planner planner = new(context.Market, context.Workers);
        Auditor auditor = AuditOptions.AuditorFor(planner, context);
        PlanAttempt attempt = auditor.IsRepeatable ? PlanAttempt.Of(planner, context.Market.Options) : new([], null);
        Risk half = Risk.OfAudit.Among(2);
        CheckSection[] sections =
        [
            CheckSection.AtLoad(attempt.Checks),
            CheckSection.OfMechanisms(auditor.TestMechanisms(half)),
            CheckSection.OfSale(auditor.TestSale(attempt.Plan, half)),
        ];
        string composer = planner.Choose(context.Market.Options).Composer.Name;
        ulong seed = AuditOptions.SeedIn(context);
        return CheckOutput.Write(
            sections,
            context.Json,
            json =>
            {
                json.WriteString("composer", composer);
                json.WriteNumber("trials", auditor.Trials);
                json.WriteNumber("seed", seed);
            },
            $"The composer is {composer} and the seed {seed}. A sound market fails less than once in 1,000 audits."
        );
    }
}
