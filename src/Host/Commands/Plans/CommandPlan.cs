using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Demand;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Plans;

internal static class CommandPlan
{
    /// <summary>
    /// Plans the command's market, and warns of a choice that the plan does not use and of prices that rest on little data.
    /// </summary>
    public static Plan Plan(this MarketContext context, Planner? planner = null)
    {
        Plan plan = (planner ?? new Planner(context.Market, context.Workers)).Plan();
        if (!plan.UsesGamma && plan.Options.Gamma.Rule != GammaRule.Auto)
        {
            bool mayRation = plan.Market.Season is null && plan.Market.Products.Count == 0;
            string cure = mayRation ? " Use --composer pre-rounding if it should." : "";
            Messages.Warn($"gamma has no effect, as the {plan.Composer.Name} composer holds nothing back at random.{cure}");
        }

        DemandWarnings.Of(plan).ForEach(Messages.Warn);
        return plan;
    }
}
