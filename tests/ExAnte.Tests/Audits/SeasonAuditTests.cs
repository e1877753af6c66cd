using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

[Trait("Speed", "Slow")]
public sealed class SeasonAuditTests
{
    private const string Nights = """
        season: {length: 30}
        price-step: 5
        items: {fri: {units: 4, cost: 10}, sat: {units: 4, salvage: 20}}
        products: {weekend: [fri, sat], party: {uses: {sat: 2}}}
        buyers:
          - {name: couples, arrivals: [0, 4, 6.5], model: unit-demand,
             values: {sat: {uniform: {min: 0, max: 200}}, weekend: {uniform: {min: 0, max: 300}}}}
          - {name: groups, arrivals: 2.5, model: budget-single-item, budget: 200, values: {party: {uniform: {min: 0, max: 400}}}}
        """;

    private static readonly Planner Planner = new(TestMarkets.Parse(Nights), Workers.Single);
    private static readonly SequentialPlan Sound = Planner.Plan().Sequential();

    [Fact]
    public void A_season_with_products_rules_and_costs_passes_each_check_of_the_sale()
    {
        List<CheckResult> checks = Audit(Sound);

        Assert.Empty(checks.Failures());
        Assert.Superset(
            new HashSet<string> { "supply", "price-rules", "earlier-visitors", "guarantee", "bound", "truthfulness", "repeatable" },
            checks.Where(check => check.Status == CheckStatus.Sampled).Select(check => check.Name).ToHashSet()
        );
    }

    [Fact]
    public void A_guarantee_too_high_fails() =>
        Assert.Equal(["guarantee"], Audit(new AlteredPlan(Sound) { GuaranteeFactor = 1.3 }).FailedNames());

    [Fact]
    public void Offers_that_follow_the_number_of_visitors_fail() =>
        Assert.Contains("earlier-visitors", Audit(new AlteredPlan(Sound) { AlterSeller = seller => new Counting(seller) }).FailedNames());

    [Fact]
    public void A_product_that_is_delivered_in_part_fails()
    {
        CheckResult[] failures = Audit(new AlteredPlan(Sound) { AlterSeller = seller => new SparingFriday(seller) }).Failures();

        Assert.Matches(@"received \{weekend: 1\}.*the stock of 'fri' went from 4 to 4", Assert.Single(failures).Detail);
    }

    [Fact]
    public void A_price_off_the_step_fails() =>
        Assert.Contains("price-rules", Audit(new AlteredPlan(Sound) { AlterSeller = seller => new OffStep(seller) }).FailedNames());

    [Theory]
    [InlineData("{length: 10}")]
    [InlineData("{periods: 20}")]
    public void A_lie_is_found_at_a_time_of_the_season(string season)
    {
        string yaml =
            $"season: {season}\n" + WrongModels.Yaml("first-price").Replace("count: 8", "arrivals: 7.5", StringComparison.Ordinal);

        CheckResult[] failures = WrongModels.Parse(yaml).TestSale(500).Failures();

        Assert.Equal(["truthfulness"], failures.FailedNames());
        Assert.All(failures, lie => Assert.Contains("at the time", lie.Detail));
    }

    private static List<CheckResult> Audit(Plan plan) => new Auditor(Planner, 2_000, 1, Workers.Single).TestSale(plan, Risk.OfAudit);

    private class Relay(Seller sound) : Seller
    {
        protected BuyerKind Kind { get; private set; }

        public override bool BeginTurn(BuyerKind kind, Moment moment) => sound.BeginTurn(Kind = kind, moment);

        public override IOffer Offer(ReadOnlySpan<int> stock, RandomSource coins) => sound.Offer(stock, coins);

        public override void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase) =>
            sound.Answer(offer, stock, bid, coins, purchase);
    }

    /// <summary>Moves its clock on by a day for each visitor.</summary>
    private sealed class Counting(Seller sound) : Relay(sound)
    {
        private int _visitors;

        public override void Restart() => _visitors = 0;

        public override bool BeginTurn(BuyerKind kind, Moment moment) =>
            base.BeginTurn(kind, Moment.At(Math.Min(29, moment.Time + _visitors++)));
    }

    private sealed class SparingFriday(Seller sound) : Relay(sound)
    {
        public override void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
        {
            base.Answer(offer, stock, bid, coins, purchase);
            stock[0] = 4;
        }
    }

    private sealed class OffStep(Seller sound) : Relay(sound)
    {
        public override IOffer Offer(ReadOnlySpan<int> stock, RandomSource coins)
        {
            IOffer offer = base.Offer(stock, coins);
            return offer is PriceList list ? new PriceList((IPriceTaker)Kind.Buyer, [.. list.Prices.Select(price => price + 1)]) : offer;
        }
    }
}
