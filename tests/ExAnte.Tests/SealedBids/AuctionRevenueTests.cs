using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Composers.SealedBid;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;
using static ExAnte.Tests.SealedBids.AuctionMarkets;

namespace ExAnte.Tests.SealedBids;

[Trait("Speed", "Slow")]
public class AuctionRevenueTests
{
    [Fact]
    public void One_bidder_for_two_items_pays_the_known_optimum()
    {
        // Each item at 2/3 and both at (4 - √2)/3.
        double optimum = (12 + (2 * Math.Sqrt(2))) / 27;
        SealedPlan plan = Parse(Alike(1, 2)).Auction();
        Close.To(optimum, plan.Mean(400_000));
        Assert.InRange(plan.Guarantee, 0.98 * optimum, optimum);
        Assert.Equal(1 - 1e-6, plan.GuaranteeConfidence);
    }

    [Fact]
    public void Two_bidders_for_five_items_pay_more_than_under_the_published_learned_auction() =>
        Close.OrAbove(2.34, Parse(Alike(2, 5)).Auction(threads: 2).Mean());

    [Fact]
    public void One_item_gets_Myersons_auction()
    {
        SealedPlan plan = Parse(Alike(2, 1, "budget-single-item")).Auction();
        Assert.Equal("item rule", plan.RuleName);
        Close.To(5.0 / 12, plan.Mean());
    }

    [Fact]
    public void A_coarse_prior_earns_at_least_what_the_item_rule_does() =>
        Close.OrAbove(3, Parse(Alike(2, 2, prior: "{discrete: {values: [1, 2], probabilities: [0.5, 0.5]}}")).Auction().Mean());

    [Fact]
    public void Tuning_reaches_the_upper_hump_of_a_prior()
    {
        // Fixed prices of 10 and 9 earn 16.2, and reserves on the lower hump only 15.3.
        Close.OrAbove(16.2, TestMarkets.Case("unit-demand-irregular").Auction().Mean());
    }

    [Fact]
    public void Complements_earn_at_least_the_best_price_for_the_pair()
    {
        // The sum of two uniform values passes √(2/3) with the chance 2/3.
        Close.OrAbove(Math.Sqrt(2.0 / 3) * 2 / 3, Parse(Alike(1, 2, "pair")).Auction().Mean());
    }

    [Fact]
    public void A_market_too_large_for_the_table_gets_the_item_rule()
    {
        SealedPlan plan = Parse(Alike(2, 30)).Auction();
        Close.To(30 * 5.0 / 12, plan.Mean(20_000));
        Assert.Contains(plan.Assumptions, note => note.Contains("too large for the affine rule", StringComparison.Ordinal));
    }

    [Fact]
    public void Welfare_goes_to_the_highest_values()
    {
        SealedPlan plan = Parse("objective: welfare\n" + Alike(5, 1, "budget-single-item", stock: "2")).Auction();
        Assert.Equal("VCG auction", plan.RuleName);
        Close.To((5.0 / 6) + (4.0 / 6), plan.Mean());
    }

    [Fact]
    public void Welfare_keeps_complements_together()
    {
        // The pair goes to the greater of two sums of two uniform values.
        SealedPlan plan = Parse("objective: welfare\n" + Alike(2, 2, "pair")).Auction();
        Assert.Equal("VCG auction", plan.RuleName);
        Close.To(37.0 / 30, plan.Mean());
    }

    [Fact]
    public void Cost_and_salvage_raise_the_reserves()
    {
        // Of two items she takes the better, at p with the chance 1 - p². The profit over salvage, (p - 1/2)(1 - p²), peaks at this p.
        double price = (1 + Math.Sqrt(13)) / 6;
        SealedPlan plan = Parse(Alike(1, 2, "unit-demand", stock: "{units: 1, cost: 0.2, salvage: 0.3}")).Auction();
        double best = 0.6 + ((price - 0.5) * (1 - (price * price)));
        Close.To(best, plan.Mean(), 1e-3);
        Assert.InRange(plan.Guarantee, 0.99 * best, best);
    }

    [Fact]
    public void An_auction_meets_the_buyers_that_posted_prices_meet()
    {
        // With more units than bidders, both sell at the monopoly price to the same people.
        Market market = Parse(Alike(3, 1, "budget-single-item", "{discrete: {values: [1, 5], probabilities: [0.5, 0.5]}}", stock: "3"));
        double[] posted = new double[700];
        new Simulator(market.Plan().Policy, posted.Length, 5) { Record = posted }.Run(Workers.Single);
        Assert.Equal(posted, market.Auction().Sales(posted.Length, 5).Outcomes(Workers.Single));
    }

    [Fact]
    public void The_guarantee_follows_the_empirical_Bernstein_bound()
    {
        // Cut off at 4, the gains are 0 and 4 by turns: the mean is 2 and the variance 4 n / (n - 1).
        const int Count = 10_000;
        double[] gains = [.. Enumerable.Range(0, Count).Select(at => at % 2 * 100.0)];
        double level = Math.Log(2e6);
        double expected = 2 - Math.Sqrt(2 * 4 * level / (Count - 1)) - (7 * 4 * level / (3 * (Count - 1)));
        Close.To(expected, StatisticalGuarantee.LowerLimit(gains, 4, Count));
    }
}
