using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Plans;

internal static class CommandPlan
{
    /// <summary>Plans the command's market, and warns of a choice that the plan does not use.</summary>
    public static SequentialPlan MakePlan(this MarketContext context, Planner? planner = null)
    {
        SequentialPlan plan = (SequentialPlan)(planner ?? new Planner(context.Market, context.Workers)).Plan();
        if (!plan.UsesGamma && plan.Options.Gamma.Rule != GammaRule.Auto)
            Messages.Warn(
                $"gamma has no effect, as the {plan.Composer.Name} composer holds nothing back at random. Add --composer pre-rounding to use it."
            );
        return plan;
    }
}
