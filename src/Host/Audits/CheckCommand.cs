using System.CommandLine;
using ExAnte.Engine.Audits;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Cli;

namespace ExAnte.Host.Audits;

internal static class CheckCommand
{
    public static Command Create() =>
        new MarketCommand(
            "check",
            "Check the assumptions behind the guarantee for every buyer, and show each result.",
            new Example("check market.yaml", "See what is proved and what is only sampled"),
            new Example("check market.yaml --composer pre-rounding", "Find out whether a composer applies")
        ).Runs(context =>
        {
            Planner planner = new(context.Market, context.Workers, everyRow: true);
            SaleOptions options = context.Market.Options;
            string composer = ComposerRules.Resolve(planner.Roster, options).Composer.Keyword();
            return CheckOutput.Write([CheckSection.AtLoad(Vetting.Of(planner, options).Checks)], context.Json, json =>
                json.WriteString("composer", composer)
            );
        });
}
