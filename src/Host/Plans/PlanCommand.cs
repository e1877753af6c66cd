using System.CommandLine;
using ExAnte.Engine.Planning;
using ExAnte.Host.Cli;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Plans;

internal static class PlanCommand
{
    public static Command Create() => new MarketCommand(
        "plan",
        "Work out what to charge whom, what that is sure to earn on average, and the most that could be earned.",
        new Example("plan market.yaml", "See the prices, the guarantee and the bound"),
        new Example("plan market.yaml --composer pre-rounding --gamma paper --json", "The paper's own mechanism, for a script to read")).Runs(context =>
    {
        Plan plan = context.MakePlan();
        if (context.Json)
            PlanJson.Write(plan);
        else
            PlanText.Write(plan, TextOutput.Standard);
        return 0;
    });
}
