using System.Text.Json;
using System.Text.RegularExpressions;

using static ExAnte.Tests.Runs.SaleFolder;

namespace ExAnte.Tests.Runs;

[Trait("Speed", "Slow")]
public sealed class AuctionRunTests : IDisposable
{
    private const string Auction = "--composer sealed-bid --json";
    private const string Bids = "buyer,id,seat\nfans,low,3\nfans,high,9\nfans,middle,7\n";

    // For welfare the auction is VCG: the two highest bids win, and pay the third.
    private const string Market = """
        objective: welfare
        items: {seat: 2}
        buyers: [{name: fans, count: 3, model: budget-single-item, values: {seat: {uniform: {min: 0, max: 10}}}}]
        """;

    private const string Bundles = """
        items: {a: 1, b: 1}
        buyers: [{name: x, count: 2, model: additive-budget, values: {a: &any {uniform: {min: 0, max: 100}}, b: *any}}]
        """;

    private readonly SaleFolder _sale = new();

    public AuctionRunTests() => _sale.SetMarket(Market);

    public void Dispose() => _sale.Dispose();

    [Fact]
    public void Each_bidder_is_told_the_price_that_the_other_bids_set()
    {
        JsonElement result = _sale.Table(Auction, Bids).Exits(0).Json();
        Assert.Equal(["0", "3", "3"], SalesIn(result).Select(sale => Text(sale, "payment")));
        Assert.Equal(["7", "3", "3"], SalesIn(result).Select(sale => Text(sale.GetProperty("offer").GetProperty("prices")[0], "price")));
        Assert.Equal(("6", "16"), (Text(result, "revenue"), Text(result, "welfare")));
    }

    [Fact]
    public void Bundles_are_priced_without_rounding_noise_and_spelt_out_for_each_bidder()
    {
        _sale.SetMarket(Bundles);
        string text = _sale.Table("--composer sealed-bid --output sales.csv", "buyer,a,b\nx,90,70\nx,75,20\n").Exits(0).Stdout;
        Assert.Equal(2, text.Split('\n').Count(line => Regex.IsMatch(line, @"^x +\d +a, b +[\d.]+$")));
        Assert.All(File.ReadLines(_sale.Files.PathOf("sales.csv")).Skip(1), row =>
        {
            Assert.Matches(@"a for [\d.]+; b for [\d.]+; a, b for [\d.]+", row);
            Assert.InRange(row.Split(',')[4].Length, 1, 13);
        });
    }

    [Fact]
    public void A_ledger_holds_the_auction_as_a_whole_and_takes_no_other_table()
    {
        string first = _sale.Table($"{Auction} --ledger sale.db", Bids).Exits(0).Stdout;
        Assert.Equal(first, _sale.Table("--json --ledger sale.db", Bids).Exits(0).Stdout);
        Assert.Contains("settled already", _sale.Table("--ledger sale.db", Bids.Replace("low", "other")).Exits(2).Stderr);
        Assert.Contains("settled already", _sale.Table("--ledger sale.db", "buyer,id,seat\nfans,low,3\n").Exits(2).Stderr);
        Assert.Contains("different bid", _sale.Table("--ledger sale.db", Bids.Replace("3", "8")).Exits(2).Stderr);
        Assert.Contains("cannot sell live", _sale.Live("--ledger sale.db").Exits(3).Stderr);

        _sale.SetMarket(Market.Replace("seat: 2", "seat: 3"));
        Assert.Contains("cannot be amended", _sale.Table("--ledger sale.db --amend", Bids).Exits(2).Stderr);
        JsonElement ledger = _sale.Ledger();
        Assert.Equal(("6", 3), (Text(ledger, "revenue"), SalesIn(ledger).Length));
    }

    [Fact]
    public void A_saved_rule_gives_the_same_sale_and_only_in_its_own_market()
    {
        _sale.SetMarket(Market.Replace("welfare", "revenue"));
        _sale.Command("plan market.yaml --composer sealed-bid --output rule.json").Exits(0);
        string tuned = _sale.Table($"{Auction} --seed 1", Bids).Exits(0).Stdout;
        Assert.Equal(tuned, _sale.Table("--rule rule.json --json --seed 1 --ledger sale.db", Bids).Exits(0).Stdout);
        Assert.Equal(tuned, _sale.Table("--json --ledger sale.db", Bids).Exits(0).Stdout);
        Assert.Contains("--composer sealed-bid", _sale.Table("--rule rule.json --composer dynamic", Bids).Exits(2).Stderr);
        Assert.Contains("overwrite", _sale.Table("--rule rule.json --output rule.json", Bids).Exits(2).Stderr);

        _sale.SetMarket(Market.Replace("welfare", "revenue").Replace("seat: 2", "seat: 1"));
        Assert.Contains("rule.json: ", _sale.Table("--rule rule.json", Bids).Exits(2).Stderr);
    }

    [Theory]
    [InlineData("--composer sealed-bid")]
    [InlineData("--rule rule.json")]
    public void An_auction_cannot_sell_live(string flags)
    {
        Assert.Contains("cannot sell live", _sale.Live($"{flags} --ledger sale.db").Exits(3).Stderr);
        Assert.Equal(["market.yaml"], _sale.Files.Files());
    }

    [Fact]
    public void A_bid_that_would_drown_the_others_is_refused_before_the_ledger_is_made()
    {
        _sale.SetMarket(Bundles);
        Assert.Contains("the bid 'high'", _sale.Table($"{Auction} --ledger sale.db", "buyer,id,a,b\nx,high,1e17,1\n").Exits(2).Stderr);
        Assert.DoesNotContain("sale.db", _sale.Files.Files());
    }
}
