using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

internal sealed class DynamicPlan(PlanBasis basis, DynamicPolicy policy) : SequentialPlan(basis)
{
    public override ISalePolicy Policy => policy;

    public override double Guarantee => policy.Costs.Worth;

    public override bool OffersFollowStock => true;

    public override string HowItSells => "Buyers are served one at a time, at prices that move with the stock and with the buyers still to come.";

    public override IEnumerable<string> Assumptions
    {
        get
        {
            yield return ListedOrder("the order that the market lists");
            if (policy.BetterOffersOmitted is { } why)
                yield return $"Better prices were not searched for, as {why}. The guarantee is the same, but the average may be lower.";
        }
    }

    public override IOfferViewer NewViewer() => new DynamicSeller(policy);
}
