using System.CommandLine;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Checks;

namespace ExAnte.Host.Commands.Audits;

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
            string composer = planner.Choose(options).Composer.Name;
            return CheckOutput.Write([CheckSection.AtLoad(PlanAttempt.Of(planner, options).Checks)], context.Json, json =>
                json.WriteString("composer", composer)
            );
        });
}
