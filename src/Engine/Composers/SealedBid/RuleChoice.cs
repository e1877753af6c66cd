using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Composers.SealedBid.Items;
using ExAnte.Engine.Composers.SealedBid.Saving;
using ExAnte.Engine.Composers.SealedBid.Tuning;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid;

/// <summary>Knows which rules can serve a market, and finds the one that earns most.</summary>
internal sealed class RuleChoice(CheckedMarket market)
{
    private const ulong Seed = 0xC401CE;

    // The candidates are played on this share of the sales that a guarantee takes.
    private const double TrialShare = 0.125;

    private readonly bool _itemRuleServes = ItemRule.Serves(market);
    private readonly Lazy<AffineLayout?> _layout = new(() => AffineLayout.TryCreate(market));

    public bool HasRule => _itemRuleServes || _layout.Value is not null;

    /// <summary>Whether an affine rule might have earned more, but the market is too large for one.</summary>
    public bool LacksAffineRule => !ItemRuleIsBest && _layout.Value is null;

    /// <summary>Whether no truthful auction does better than the item rule: items do not interact, or the objective is welfare.</summary>
    public bool ItemRuleIsBest =>
        _itemRuleServes && (market.Objective == Objective.Welfare || market.Present.All(kind => kind.Items.Length == 1));

    /// <summary>The steps that planning takes, in the measure of <see cref="IAuctionRule.SaleWork"/>.</summary>
    public double PlanningWork =>
        (SaleWork * StatisticalGuarantee.SalesFor(SaleWork))
        + (Layout is { } layout && market.Objective == Objective.Revenue ? new AffineTuner(layout).Work : 0);

    public double SaleWork => Layout?.SaleWork ?? ItemRule.WorkOf(market);

    private AffineLayout? Layout => ItemRuleIsBest ? null : _layout.Value;

    public IAuctionRule Find(Func<Item, double> shadowPrice, Workers workers)
    {
        if (Layout is not { } layout)
            return ItemRule.For(market, workers);
        if (market.Objective == Objective.Welfare)
            return new AffineRule(layout, new AffineTerms(layout));
        List<IAuctionRule> rules = _itemRuleServes ? [ItemRule.For(market, workers)] : [];
        rules.AddRange(new AffineTuner(layout).Tune(shadowPrice, workers).Select(terms => new AffineRule(layout, terms)));
        int trials = (int)(TrialShare * StatisticalGuarantee.SalesFor(layout.SaleWork));
        double Earned(IAuctionRule rule) =>
            new SealedSales(market, rule.NewClearer, trials, Seed) { Phase = "Choosing a rule" }.Outcomes(workers).Sum();
        return rules.MaxBy(Earned)!;
    }

    public IAuctionRule Load(string saved)
    {
        RuleDocument document = RuleDocument.Read(saved, market);
        if (document.ItemRule is { } itemRule)
        {
            RuleDocument.Require(_itemRuleServes, "an item rule is truthful only for buyers who add up their values");
            return ItemRule.Load(market, itemRule);
        }

        RuleDocument.Require(_layout.Value is not null, "the market is too large for an affine rule");
        return AffineRule.Load(_layout.Value, document.AffineRule!);
    }
}
