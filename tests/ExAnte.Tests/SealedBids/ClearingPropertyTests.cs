using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Composers.SealedBid.Items;
using ExAnte.Engine.Evaluation.Audits.Auctions;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Tests.SealedBids;

/// <summary>Bids and terms are small multiples of a half, so that ties are everywhere and sums are exact.</summary>
[Trait("Speed", "Slow")]
public class ClearingPropertyTests
{
    private const int Markets = 60,
        SalesInMarket = 5;
    private const double Noise = 1e-9;

    private static readonly double[] Grid = [0, 1, 2, 3];

    [Theory]
    [InlineData("unit-demand")]
    [InlineData("additive-budget")]
    [InlineData("pair")]
    [InlineData("unit-demand", "additive-budget", "pair")]
    public void The_affine_rule_matches_brute_force_and_no_lie_gains(params string[] models)
    {
        RandomSource random = new(1);
        for (int drawn = 0; drawn < Markets; drawn++)
        {
            AffineLayout layout = AffineLayout.TryCreate(DrawMarket(random, models))!;
            AffineTerms terms = DrawTerms(layout, random);
            Clearer sale = layout.NewClearer(Clearer.Everyone(layout.Market), terms);
            for (ulong coins = 0; coins < SalesInMarket; coins++)
            {
                double[][] bids = DrawBids(sale, random);
                sale.Clear(new(coins));
                AssertOptimal(sale, new(layout, terms, sale.Bidders, bids));
                AssertTruthIsBest(sale, random.NextIndex(bids.Length), coins);
            }
        }
    }

    [Fact]
    public void The_table_and_the_paths_give_the_same_prices()
    {
        RandomSource random = new(2);
        for (int drawn = 0; drawn < Markets; drawn++)
        {
            AffineLayout layout = AffineLayout.TryCreate(DrawMarket(random, ["unit-demand"], mostOfKind: 12, mostUnits: 6))!;
            StockSpace space = StockSpace.TryCreate(layout.Market)!;
            AffineTerms terms = DrawTerms(layout, random);
            BuyerKind[] bidders = Clearer.Everyone(layout.Market);
            Clearer paths = Assert.IsType<PathClearer>(layout.NewClearer(bidders, terms));
            TableClearer table = new(layout, space, bidders, terms);
            DrawBids(paths, random);
            paths.Bids.CopyTo(table.Bids, 0);
            paths.Clear(new(1));
            table.Clear(new(1));
            for (int bidder = 0; bidder < bidders.Length; bidder++)
            {
                Assert.Equal(PricesOf(table, bidder), PricesOf(paths, bidder));
                Assert.Equal(Utility(table, bidder, table.Bid(bidder)), Utility(paths, bidder, paths.Bid(bidder)), Noise);
            }
        }
    }

    [Theory]
    [InlineData("revenue", "additive-budget")]
    [InlineData("welfare", "budget-single-item")]
    public void The_item_rule_keeps_the_supply_and_no_lie_gains(string objective, string model)
    {
        RandomSource random = new(3);
        for (int drawn = 0; drawn < Markets; drawn++)
        {
            CheckedMarket market = DrawMarket(random, [model], objective: objective);
            Clearer sale = ItemRule.For(market, Workers.Single).NewClearer(Clearer.Everyone(market));
            for (ulong coins = 0; coins < SalesInMarket; coins++)
            {
                DrawBids(sale, random);
                sale.Clear(new(coins));
                int[] sold = [.. sale.Awards.Select(won => sale.Bidders[won.Bidder].Items[won.Lot.Parts[0].Item])];
                Assert.All(market.Items, item => Assert.InRange(sold.Count(unit => unit == item.Index), 0, item.Supply));
                AssertTruthIsBest(sale, random.NextIndex(sale.Bidders.Length), coins);
            }
        }
    }

    [Theory]
    [InlineData("unit-demand")]
    [InlineData("pair")]
    public void Equal_bidders_win_equally_often(string model)
    {
        AffineLayout layout = AffineLayout.TryCreate(new(AuctionMarkets.Parse(AuctionMarkets.Alike(4, 2, model))))!;
        Clearer sale = layout.NewClearer(Clearer.Everyone(layout.Market), new(layout));
        Array.Fill(sale.Bids, 1);
        int[] units = new int[4];
        RandomSource coins = new(4);
        for (int played = 0; played < 4_000; played++)
        {
            sale.Clear(coins);
            foreach (Award award in sale.Awards)
                units[award.Bidder] += award.Lot.Size;
        }

        Assert.All(units, won => Assert.InRange(won, 1_780, 2_220));
    }

    private static void AssertOptimal(Clearer sale, BruteForceAuction brute)
    {
        Purchase[] purchases = [.. sale.Bidders.Select((_, bidder) => PurchaseOf(sale, bidder))];
        Assert.Equal(brute.BestTotal, brute.TotalOf([.. purchases.Select(purchase => purchase.Units.ToArray())]), Noise);
        foreach (var (bidder, purchase) in purchases.Index())
        {
            Assert.Equal(brute.Price(bidder, purchase.Units.ToArray()), purchase.Payment, Noise);
            Assert.Equal(brute.Bundles(bidder).Count() - 1, sale.PricesFaced(bidder).Count);
            foreach (var (lot, price) in sale.PricesFaced(bidder))
                Assert.Equal(brute.Price(bidder, lot.UnitsOf(sale.Bidders[bidder])), price, Noise);
            Assert.True(purchase.Payment >= 0 && Utility(sale, bidder, sale.Bid(bidder)) >= 0);
        }
    }

    /// <summary>Tries every bid on the grid.</summary>
    private static void AssertTruthIsBest(Clearer sale, int bidder, ulong coins)
    {
        double[] values = sale.Bid(bidder).ToArray();
        double honest = Utility(sale, bidder, values);
        Assert.True(honest >= 0);
        for (int lie = 0; lie < 1 << (2 * values.Length); lie++)
        {
            for (int item = 0; item < values.Length; item++)
                sale.Bid(bidder)[item] = Grid[(lie >> (2 * item)) & 3];
            sale.Clear(new(coins));
            Assert.True(Utility(sale, bidder, values) <= honest + Noise, $"The lie {lie} gains.");
        }
    }

    private static Purchase PurchaseOf(Clearer sale, int bidder) =>
        AwardChecks.PurchaseOf(sale.Bidders[bidder], sale.Awards.Where(award => award.Bidder == bidder));

    private static double Utility(Clearer sale, int bidder, ReadOnlySpan<double> values)
    {
        Purchase purchase = PurchaseOf(sale, bidder);
        return sale.Bidders[bidder].Buyer.BundleValue(values, purchase.Units) - purchase.Payment;
    }

    private static (int Item, double Price)[] PricesOf(Clearer sale, int bidder) =>
        [.. sale.PricesFaced(bidder).Select(offer => (offer.Lot.Parts[0].Item, offer.Price)).Order()];

    private static double[][] DrawBids(Clearer sale, RandomSource random)
    {
        foreach (ref double bid in sale.Bids.AsSpan())
            bid = Grid[random.NextIndex(Grid.Length)];
        return [.. sale.Bidders.Select((_, bidder) => sale.Bid(bidder).ToArray())];
    }

    private static CheckedMarket DrawMarket(
        RandomSource random,
        string[] models,
        int mostOfKind = 2,
        int mostUnits = 2,
        string objective = "revenue"
    )
    {
        const string Prior = "{discrete: {values: [1, 2, 3], probabilities: [0.5, 0.2, 0.3]}}";
        string[] costs = ["", "", ", cost: 0.5", ", cost: 0.5, salvage: 0.5"];
        string[] wanted = ["ab", "bc", "ca", "abc"];
        string Stock(char item) => $"{item}: {{units: {random.NextIndex(mostUnits + 1)}{costs[random.NextIndex(costs.Length)]}}}";
        string Entry(int entry)
        {
            string model = models[random.NextIndex(models.Length)];
            string items = model == "budget-single-item" ? "a" : wanted[random.NextIndex(wanted.Length)];
            string values = string.Join(", ", items.Select(item => $"{item}: {Prior}"));
            return $"{{name: e{entry}, count: {1 + random.NextIndex(mostOfKind)}, model: {model}, values: {{{values}}}}}";
        }

        string stocks = string.Join(", ", "abc".Select(Stock));
        return new(AuctionMarkets.Parse($"objective: {objective}\nitems: {{{stocks}}}\nbuyers: [{Entry(0)}, {Entry(1)}]"));
    }

    private static AffineTerms DrawTerms(AffineLayout layout, RandomSource random)
    {
        AffineTerms terms = new(layout);
        foreach (ref double weight in terms.Weights.AsSpan())
            weight = Math.Pow(2, random.NextIndex(3) - 1);
        foreach (ref double reserve in terms.Reserves.AsSpan())
            reserve = random.NextIndex(5) / 2.0;
        foreach (double[] group in terms.BundleTerms)
        {
            for (int units = 1; units < group.Length; units++)
                group[units] = (random.NextIndex(4) - 2) / 2.0;
        }

        for (int unsold = 1; unsold < terms.Keep.Length; unsold++)
            terms.Keep[unsold] = terms.Keep[unsold - 1] + (random.NextIndex(3) / 2.0);
        return terms;
    }
}
