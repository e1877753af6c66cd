using ExAnte.Engine.Checks;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers;

/// <summary>The load-time checks with the failed ones included, and the plan if there are none.</summary>
internal sealed record PlanAttempt(IReadOnlyList<CheckResult> Checks, Plan? Plan)
{
    /// <summary>Goes all the way to a plan, so that it refuses whatever planning refuses, such as an unsafe gamma.</summary>
    public static PlanAttempt Of(Planner planner, SaleOptions options)
    {
        try
        {
            Plan plan = planner.Plan(options);
            return new(plan.Checks, plan);
        }
        catch (FailedChecksException refusal)
        {
            return new(refusal.Checks, null);
        }
        catch (PluginFaultException fault) when (fault.Breach is not null)
        {
            return new([.. planner.Check(options), Promises.Broken(fault)], null);
        }
    }
}
