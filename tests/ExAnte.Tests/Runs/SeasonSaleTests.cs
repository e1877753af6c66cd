using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Support;
using Microsoft.Extensions.Time.Testing;

using static ExAnte.Tests.Runs.SaleFolder;

namespace ExAnte.Tests.Runs;

[Trait("Speed", "Slow")]
public sealed class SeasonSaleTests : IDisposable
{
    private const string Fans = "buyers: [{name: fans, arrivals: 3, model: budget-single-item, values: {seat: 10}}]";
    private const string March = "{from: 2027-03-01T00:00+02:00, to: 2027-04-01T00:00+02:00}";

    private readonly SaleFolder _sale = new();

    public void Dispose() => _sale.Dispose();

    [Fact]
    public void Real_sales_in_periods_earn_what_backward_induction_says()
    {
        const int periods = 8;
        SequentialPlan plan = TestMarkets
            .Parse(
                """
                season: {periods: 8}
                items: {seat: 2}
                buyers: [{name: fans, arrivals: 4, model: budget-single-item, values: {seat: {discrete: {values: [10, 16]}}}}]
                """
            )
            .Plan();

        // Half of the periods have a buyer. She pays 10 for sure, or 16 half of the time.
        double[] worth = new double[3];
        for (int period = 0; period < periods; period++)
        {
            for (int left = 2; left > 0; left--)
            {
                double cost = worth[left] - worth[left - 1];
                worth[left] += 0.5 * Math.Max(10 - cost, 0.5 * (16 - cost));
            }
        }

        RandomSource random = new(3);
        double Revenue(int seed)
        {
            IEnumerable<int> times = Enumerable.Range(1, periods).Reverse().Where(_ => random.Chance(0.5));
            Bid[] bids = [.. times.Select(time => new Bid(0, null, [random.Chance(0.5) ? 10 : 16], new BidTime(time)))];
            return Bidding.InMemory(plan, (ulong)seed).ServeTable(bids).Sum(answer => answer.Receipt.Payment);
        }

        Close.To(worth[2], Tally.Of([.. Enumerable.Range(0, 8000).Select(Revenue)]));
    }

    [Fact]
    public void Buyers_who_decline_change_no_price()
    {
        SequentialPlan plan = Plan("{length: 30}", "{uniform: {min: 1, max: 20}}");
        Clerk busy = Bidding.InMemory(plan, 1);
        for (int visitor = 0; visitor < 200; visitor++)
            busy.Serve(new(0, null, [0], new(visitor / 10.0)));
        Bid buyer = new(0, null, [20], new(25));
        Assert.Equal(Bidding.InMemory(plan, 1).Serve(buyer).Receipt.Payment, busy.Serve(buyer).Receipt.Payment);
    }

    [Fact]
    public void Bids_of_one_time_take_the_last_seat_equally_often()
    {
        SequentialPlan plan = Plan("{length: 30}");
        Bid[] bids = [new(0, "late", [10], new(6)), new(0, "a", [10], new(5)), new(0, "b", [10], new(5))];
        Answer[][] sales = [.. Enumerable.Range(0, 2000).Select(seed => Bidding.InMemory(plan, (ulong)seed).ServeTable(bids))];
        Assert.All(sales, answers => Assert.Equal([0], answers[0].Receipt.Units));
        Close.To(0.5, Tally.Of([.. sales.Select(answers => (double)answers[1].Receipt.Units[0])]));
    }

    [Theory]
    [InlineData("{length: 30}", -0.5, "outside the season")]
    [InlineData("{length: 30}", 30, "outside the season")]
    [InlineData("{length: 30}", 4.5, "before that of the last bid")]
    [InlineData("{periods: 30}", 0, "outside the season")]
    [InlineData("{periods: 30}", 31, "outside the season")]
    [InlineData("{periods: 30}", 5.5, "no period")]
    [InlineData(March, 31, "outside the season")]
    public void A_wrong_time_is_refused_and_changes_nothing(string season, double time, string message)
    {
        Clerk clerk = Bidding.InMemory(Plan(season), 1);
        clerk.Serve(new(0, "a", [0], new(5)));
        Assert.Contains(message, Assert.Throws<RefusedRequestException>(() => clerk.Serve(new(0, "b", [10], new(time)))).Message);
        Receipt next = clerk.Serve(new(0, "b", [10], new(6))).Receipt;
        Assert.Equal((2, 1), (next.Turn, next.Units[0]));
    }

    [Fact]
    public void A_bid_with_no_time_takes_the_clocks_raised_to_the_last_one_served()
    {
        FakeTimeProvider clock = new(new DateTimeOffset(2027, 2, 1, 0, 0, 0, TimeSpan.Zero));
        Clerk clerk = new(Plan(March), null, new SaleOpening([]), clock);
        string Next() => $"{clerk.Serve(new(0, null, [0])).Receipt.Time}";
        Assert.Contains("outside the season", Assert.Throws<RefusedRequestException>(Next).Message);
        clock.Advance(TimeSpan.FromDays(30));
        Assert.Equal("2027-03-03T02:00:00+02:00", Next());
        clerk.Serve(new(0, null, [0], new(10)));
        Assert.Equal("2027-03-11T00:00:00+02:00", Next());
    }

    [Fact]
    public void A_table_of_dates_is_served_in_order_of_time_with_products_exact_prices_and_costs()
    {
        _sale.SetMarket(
            $$$"""
            season: {{{March}}}
            price-step: 0.1
            items: {fri: {units: 9, cost: 0.1}, sat: {units: 3, salvage: 0.2}}
            products: {weekend: [fri, sat], party: {uses: {sat: 2}} }
            buyers:
              - {name: couples, arrivals: 0.1, model: budget-single-item, values: {weekend: 1.1}}
              - {name: groups, arrivals: 0.1, model: budget-single-item, values: {party: 2.2}}
            """
        );
        const string bids = """
            buyer,id,time,weekend,party
            groups,whole-or-nothing,2027-03-20,,9
            couples,b,2027-03-02T23:30Z,9,
            groups,a,2027-03-03T01:00,,9
            """;
        Outcome outcome = _sale.Table("--json --output sales.csv", bids).Exits(0);
        JsonElement result = outcome.Json();
        Assert.Equal("", outcome.Stderr);
        Assert.Equal(["3", "2", "1"], SalesIn(result).Select(sale => Text(sale, "turn")));
        Assert.Equal(["{}", """{"weekend":1}""", """{"party":1}"""], SalesIn(result).Select(sale => Text(sale, "items")));
        Assert.Equal(("3.3", "3.2"), (Text(result, "revenue"), Text(result, "profit")));
        Assert.Equal("""[{"name":"fri","supply":9,"left":8},{"name":"sat","supply":3,"left":0}]""", Text(result, "items"));
        string[] csv = File.ReadAllLines(_sale.Files.PathOf("sales.csv"));
        Assert.Equal("buyer,id,fri,sat,weekend,party,payment,turn,chances,offer,time", csv[0]);
        Assert.Equal("groups,a,0,0,0,1,2.2,1,,party 2.20,2027-03-03T01:00:00+02:00", csv[3]);
    }

    [Theory]
    [InlineData("buyer,seat\nfans,10\n", "there is no column 'time'")]
    [InlineData("buyer,time,seat\nfans,1,10\nfans,30,10\n", "row 3")]
    [InlineData("buyer,time,seat\nfans,2027-03-01,10\n", "is no time in this season")]
    [InlineData("buyer,time,seat\nfans,,10\n", "an empty cell is no time")]
    public void A_table_with_a_missing_or_wrong_time_sells_nothing(string bids, string message)
    {
        _sale.SetMarket($"season: {{length: 30}}\nitems: {{seat: 1}}\n{Fans}");
        Assert.Contains(message, _sale.Table("", bids).Exits(2).Stderr);
    }

    private static SequentialPlan Plan(string season, string prior = "10") =>
        TestMarkets.Parse($"season: {season}\nitems: {{seat: 1}}\n{Fans.Replace("10", prior)}").Plan();
}
