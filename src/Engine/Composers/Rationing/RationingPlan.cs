using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Rationing;

internal sealed class RationingPlan : SequentialPlan, IOfferViewer
{
    private readonly RationingComposer _composer;
    private readonly RationingPolicy _policy;

    public RationingPlan(PlanBasis basis, RationingComposer composer, RationingPolicy policy)
        : base(basis)
    {
        (_composer, _policy) = (composer, policy);
        Guarantee = Market.SalvageOfSupply + Market.Present.Sum(kind => kind.Count * LetThrough(kind));
    }

    public override ISalePolicy Policy => _policy;

    public override double Guarantee { get; }

    public override Truthfulness Truthfulness => Market.Present.Any(IsPostRounded) ? Truthfulness.Bayesian : Truthfulness.DominantStrategy;

    public override string HowItSells => _composer.HowItSells;

    public override bool OffersFollowStock => false;

    public override bool HasOwnOrder => _composer.HasOwnOrder;

    public override bool UsesGamma => true;

    public override IEnumerable<string> Assumptions
    {
        get
        {
            if (Options.Order == ArrivalOrder.Any)
                yield return "Buyers may arrive in any order, as long as it does not depend on values, bids or earlier sales.";
            else
                yield return ListedOrder(HasOwnOrder ? "the plan's order" : "the order that the market lists");
            if (OrderOfService is { } order)
                yield return order;
            if (Market.Present.Any(LosesUnits))
            {
                yield return "The stock and earlier sales must be hidden from post-rounded buyers. The chance that one keeps a unit is an "
                    + "average over the other buyers: after a sell-out it is zero, and she still pays.";
            }
        }
    }

    public override IEnumerable<(string Name, double Value)> LedgerFigures =>
        Market.Items.Select(item => ($"the gamma of {item.Name}", _policy.Gammas[item.Index]));

    public override double? Gamma(int item) => _policy.Gammas[item];

    public override bool IsPostRounded(BuyerKind kind) => _composer.PostRounds(kind);

    public override bool CanPayForNothing(BuyerKind kind) => LosesUnits(kind) || base.CanPayForNothing(kind);

    public override IOfferViewer NewViewer() => this;

    public override IComposerAudit NewAudit() => new OpeningRates(this, _policy);

    public IMechanism MechanismAt(BuyerKind kind, Moment moment, ReadOnlySpan<int> stock) => PlannedMechanism(kind);

    /// <summary>Her mechanism at her planned caps, with every box open.</summary>
    public IMechanism PlannedMechanism(BuyerKind kind)
    {
        if (_policy.Rations[kind.Index] is { } ration)
            return ration.Exact ?? ration.Responder!.Mechanism(ration.Units);
        Allotment allotment = Relaxed.Allotments[kind.Index];
        return allotment.Mechanism ?? new GuardedBuyer(kind).Mechanism(allotment.Caps);
    }

    private bool LosesUnits(BuyerKind kind) => IsPostRounded(kind) && Gamma(kind.Items[0]) < 1;

    /// <summary>The part of her gains that the magicians are sure to let through.</summary>
    private double LetThrough(BuyerKind kind)
    {
        double[] gains = _policy.Rations[kind.Index].Gains;
        double kept = 0;
        for (int local = 0; local < gains.Length; local++)
            kept += _policy.Gammas[kind.Items[local]] * gains[local];
        return kept;
    }
}
