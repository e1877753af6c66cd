using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Samples;

namespace ExAnte.Host.Output.Plans;

/// <summary>Tells which demand a figure is for. The key <c>confidence</c> lowers priors from data, so true demand may allow more.</summary>
internal static class CautiousDemand
{
    /// <summary>Whether limits and means are for lowered priors.</summary>
    public static bool IsCautious(this CheckedMarket market) => market.Stated.HasCautiousPriors;

    /// <summary>
    /// Whether the guarantee carries over from lowered priors. A plan that collects all bids has a confidence for its own trials.
    /// </summary>
    public static bool HoldsForTrueDemand(this Plan plan) =>
        plan.Market.IsCautious() && plan is SequentialPlan { GuaranteeConfidence: not null };
}
