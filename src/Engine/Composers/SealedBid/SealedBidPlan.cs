using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Saving;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid;

/// <param name="basis">What it was planned from.</param>
/// <param name="rules">Those that the market allows.</param>
/// <param name="rule">The one in use.</param>
/// <param name="measured">Null for a saved rule, whose guarantee is measured only if it is asked for.</param>
internal sealed class SealedBidPlan(PlanBasis basis, RuleChoice rules, IAuctionRule rule, StatisticalGuarantee? measured = null)
    : SealedPlan(basis)
{
    private readonly Lazy<StatisticalGuarantee> _guarantee = new(() =>
        measured ?? StatisticalGuarantee.Of(basis.Market, rule, basis.Workers)
    );

    public override double Guarantee => _guarantee.Value.Value;

    public override double? GuaranteeConfidence => 1 - StatisticalGuarantee.Doubt;

    public override string HowItSells =>
        $"All bids are collected first, and the {rule.Name} then settles them at once. Each bidder faces prices that the other bids set, "
        + "and gets what is best for her at those prices.";

    public override IEnumerable<string> Assumptions
    {
        get
        {
            yield return $"The guarantee is statistical, not proven. It rests on {Figures.Count(_guarantee.Value.Sales)} simulated "
                + "sales that played no part in choosing the rule, and the chance that such a sample overstates the mean is "
                + "at most one in a million.";
            yield return "The rule must be fixed before any bid is read. The guarantee counts on a bid from every listed buyer, "
                + "and bidders who collude or bid under several names can pay less.";
            if (Market.Objective == Objective.Revenue && Market.MostItems > 1)
                yield return "Where the bound covers only item pricing, an auction can earn more than the bound. That is no fault.";
            if (Market.Stated.Confidence is not null)
                yield return "The guarantee is for the priors as lowered by 'confidence'. An auction can earn less from higher values.";
            if (rules.LacksAffineRule)
                yield return "The market is too large for the affine rule, so each item is auctioned alone, with no discount for a bundle.";
        }
    }

    public override string RuleName => rule.Name;

    public override IEnumerable<string> RuleInWords => rule.InWords;

    public override IEnumerable<RuleTable> RuleTables => rule.Tables;

    public override double GreatestBid => rule.GreatestBid;

    public override void WriteRule(Utf8JsonWriter json) => rule.SaveIn(RuleDocument.Blank(Market)).Write(json);

    public override Clearer NewClearer(BuyerKind[] bidders) => rule.NewClearer(bidders);
}
