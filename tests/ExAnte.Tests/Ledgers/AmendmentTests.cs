using System.Text.Json;
using ExAnte.Tests.Runs;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Runs.SaleFolder;

namespace ExAnte.Tests.Ledgers;

[Trait("Speed", "Slow")]
public sealed class AmendmentTests : IDisposable
{
    private const string Ledger = "--ledger sale.db";
    private const string Amend = $"{Ledger} --amend";

    // A buyer comes in half of the periods, and pays 10.
    private const string Season = """
        season: {periods: 6}
        items: {seat: 2, desk: 1}
        buyers: [{name: fans, arrivals: 3, model: budget-single-item, values: {seat: 10}}]
        """;

    private const string Listed = """
        items: {seat: 2}
        buyers: [{name: fans, count: 4, model: budget-single-item, values: {seat: {discrete: {values: [0, 10]}}}}]
        """;

    private readonly SaleFolder _sale = new();

    public void Dispose() => _sale.Dispose();

    [Fact]
    public void More_supply_is_planned_from_the_stock_and_the_time_that_are_left()
    {
        _sale.SetMarket(Season);
        string before = _sale.Live(Ledger, Fan(1), Fan(2), Fan(3)).Exits(0).Stdout;
        _sale.SetMarket(Season.Replace("seat: 2, desk: 1", "desk: 1, seat: 3"));
        Assert.Contains("add --amend", _sale.Live(Ledger, Fan(4)).Exits(2).Stderr);

        // One seat is left for three periods, in one of which a buyer comes with chance 7/8.
        Outcome amended = _sale.Live(Amend, Fan(1), Fan(2), Fan(3), Fan(4), Fan(5)).Exits(0);
        Assert.StartsWith(before, amended.Stdout);
        Assert.Equal(["10", "10", "0", "10", "0"], Answers(amended).Select(answer => Text(answer, "payment")));
        Assert.Contains("From the time 4, with the stock that is left, the guarantee for the rest of the sale is 8.7", amended.Stderr);

        _sale.Live(Amend).Exits(0);
        JsonElement[] plans = [.. _sale.Ledger().GetProperty("plans").EnumerateArray()];
        Assert.Equal(["began", "amended"], plans.Select(plan => Text(plan, "reason")));
        Close.To(8.75, plans[1].GetProperty("guarantee").GetDouble(), 1e-6);
    }

    [Fact]
    public void A_supply_below_what_is_sold_is_refused_until_a_sale_is_cancelled()
    {
        string smaller = Season.Replace("seat: 2", "seat: 1");
        _sale.SetMarket(Season);
        _sale.Live(Ledger, Fan(1), Fan(2)).Exits(0);
        _sale.SetMarket(smaller);
        Assert.Contains("2 units of 'seat' are sold already, but the market has a supply of 1", _sale.Live(Amend).Exits(2).Stderr);
        _sale.SetMarket(Season.Replace("seat", "chair"));
        Assert.Contains("no such item", _sale.Live(Amend).Exits(2).Stderr);

        _sale.SetMarket(Season);
        _sale.Live(Ledger, Cancel("1")).Exits(0);
        _sale.SetMarket(smaller);
        JsonElement[] answers = Answers(_sale.Live(Amend, Fan(3), Cancel("2"), Fan(4), Fan(1)).Exits(0));
        Assert.Equal(("0", "10", "True"), (Text(answers[0], "payment"), Text(answers[2], "payment"), Text(answers[3], "cancelled")));
    }

    [Fact]
    public void A_listed_order_keeps_the_turns_that_have_passed()
    {
        _sale.SetMarket(Listed);
        _sale.Live(Ledger, Bid("fans", "a", "seat", 10), Bid("fans", "b", "seat", 0)).Exits(0);
        _sale.SetMarket(Listed.Replace("count: 4", "count: 3").Replace("10]", "12]"));
        Outcome amended = _sale.Live(Amend, Bid("fans", "c", "seat", 20), Bid("fans", "d", "seat", 20)).Exits(2);
        Assert.Contains("the guarantee for the rest of the sale is 6.00", amended.Stderr);
        Assert.Equal(("3", "12"), (Text(Answers(amended)[0], "turn"), Text(Answers(amended)[0], "payment")));
        Assert.Contains("too many bids", Text(Answers(amended)[1], "error"));
    }

    [Theory]
    [InlineData("dynamic", Season, 2, "its sale has no season")]
    [InlineData(
        "post-rounding",
        "items: {seat: 3}\nbuyers: [{name: fans, count: 9, model: budget-single-item, values: {seat: 9}}]",
        3,
        "chances"
    )]
    public void What_cannot_take_over_a_sale_is_refused(string composer, string market, int exitCode, string message)
    {
        _sale.SetMarket(Listed);
        _sale.Live($"{Ledger} --composer {composer}", Bid("fans", "a", "seat", 10)).Exits(0);
        _sale.SetMarket(market);
        Assert.Contains(message, _sale.Live(Amend).Exits(exitCode).Stderr);
        Assert.Equal(1, _sale.Ledger().GetProperty("plans").GetArrayLength());
    }

    private static string Fan(int period) => Bid("fans", $"{period}", "seat", 10, time: $"{period}");
}
