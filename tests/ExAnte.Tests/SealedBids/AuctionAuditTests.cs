using System.Text.Json;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Auctions;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;
using static ExAnte.Tests.SealedBids.AuctionMarkets;

namespace ExAnte.Tests.SealedBids;

[Trait("Speed", "Slow")]
public class AuctionAuditTests
{
    private const string Coarse = "{discrete: {values: [0.1, 0.3, 0.7], probabilities: [0.3, 0.3, 0.4]}}";

    private static readonly Lazy<SealedPlan> OneItem = new(() => Parse(Alike(3, 1, "budget-single-item")).Auction());

    public enum Flaw
    {
        None,
        FirstPrice,
        FreeAtTies,
        HiddenFee,
    }

    [Theory]
    [InlineData("additive-budget", 2, Uniform)]
    [InlineData("additive-budget", 20, Coarse)]
    [InlineData("unit-demand", 3, Coarse)]
    [InlineData("pair", 3, Coarse)]
    public void A_sound_auction_passes(string model, int items, string prior)
    {
        List<CheckResult> checks = Audit(Parse(Alike(3, items, model, prior)).Auction(threads: 2));
        Assert.DoesNotContain(checks, check => check.Status == CheckStatus.Failed);
        Assert.Equal(CheckStatus.Sampled, checks.Single(check => check.Name == Promises.Truthfulness).Status);
    }

    [Theory]
    [InlineData(Flaw.None)]
    [InlineData(Flaw.FirstPrice, Promises.Truthfulness, AuctionLieSearch.PricesCheck)]
    [InlineData(Flaw.FreeAtTies, Promises.Truthfulness, AuctionLieSearch.PricesCheck)]
    [InlineData(Flaw.HiddenFee, Promises.Truthfulness, AuctionLieSearch.PricesCheck)]
    public void A_flawed_second_price_auction_is_caught(Flaw flaw, params string[] failed) =>
        Assert.Equal(failed, Failures(new FlawedPlan(OneItem.Value, flaw, guarantee: 0.4)));

    [Fact]
    public void An_overstated_guarantee_is_caught() =>
        Assert.Equal([Promises.Guarantee], Failures(new FlawedPlan(OneItem.Value, Flaw.None, guarantee: 0.6)));

    private static List<CheckResult> Audit(SealedPlan plan) => new AuctionAudit(plan, 10_000, 1, Risk.OfAudit, Workers.Single).Run();

    private static IEnumerable<string> Failures(SealedPlan plan) =>
        Audit(plan).Where(check => check.Status == CheckStatus.Failed).Select(check => check.Name).Distinct();

    private sealed class FlawedPlan(SealedPlan sound, Flaw flaw, double guarantee)
        : SealedPlan(new(sound.Market, sound.Options, new(sound.Composer, sound.Reason), sound.Relaxed, [], null!, Workers.Single))
    {
        public override double Guarantee => guarantee;

        public override string HowItSells => sound.HowItSells;

        public override IEnumerable<string> Assumptions => sound.Assumptions;

        public override string RuleName => sound.RuleName;

        public override IEnumerable<string> RuleInWords => sound.RuleInWords;

        public override IEnumerable<RuleTable> RuleTables => sound.RuleTables;

        public override double GreatestBid => sound.GreatestBid;

        public override void WriteRule(Utf8JsonWriter json) => sound.WriteRule(json);

        public override Clearer NewClearer(BuyerKind[] bidders) => new SecondPriceClearer(Market, bidders, flaw);
    }

    private sealed class SecondPriceClearer(CheckedMarket market, BuyerKind[] bidders, Flaw flaw) : Clearer(market, bidders)
    {
        private readonly Lot _unit = new((0, 1));

        public override IReadOnlyList<LotPrice> PricesFaced(int bidder) => [new(_unit, BestRival(bidder))];

        protected override void Settle()
        {
            int winner = Priority.ToArray().MaxBy(bidder => Bids[bidder]);
            double price = flaw switch
            {
                Flaw.FirstPrice => Bids[winner],
                Flaw.FreeAtTies when Bids[winner] == BestRival(winner) => 0,
                Flaw.HiddenFee => BestRival(winner) + 0.05,
                _ => BestRival(winner),
            };
            Sell(winner, _unit, price, Bids[winner]);
        }

        private double BestRival(int bidder) => Bids.Where((_, rival) => rival != bidder).Max();
    }
}
