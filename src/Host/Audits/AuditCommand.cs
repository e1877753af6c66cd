using System.CommandLine;
using ExAnte.Engine.Audits;
using ExAnte.Engine.Audits.Statistics;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Cli;

namespace ExAnte.Host.Audits;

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
        Vetting vetting = Vetting.Of(planner, context.Market.Options);
        Auditor auditor = AuditOptions.AuditorFor(planner, context);
        Risk half = Risk.OfAudit.Among(2);
        CheckSection[] sections =
        [
            CheckSection.AtLoad(vetting.Checks),
            CheckSection.OfMechanisms(auditor.TestMechanisms(half)),
            CheckSection.OfSale(auditor.TestSale(vetting.Plan, half)),
        ];
        string composer = ComposerRules.Resolve(planner.Roster, context.Market.Options).Composer.Keyword();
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
