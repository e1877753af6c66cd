using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Cli;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Plans;

internal static class CommandPlan
{
    /// <summary>Plans the command's market, and warns of a choice that the plan does not use.</summary>
    public static Plan MakePlan(this MarketContext context, Planner? planner = null)
    {
        Plan plan = (planner ?? new Planner(context.Market, context.Workers)).Plan();
        if (plan.Composer == ComposerKind.Dynamic && plan.Options.Gamma.Rule != GammaRule.Auto)
            Messages.Warn(
                "gamma has no effect, as the dynamic composer holds nothing back at random. Add --composer pre-rounding to use it."
            );
        return plan;
    }
}
