using System.Globalization;
using System.Text.Json;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Plans.ShownPlans;

namespace ExAnte.Tests.Plans;

[Trait("Speed", "Slow")]
public sealed class SeasonPlanTests : IDisposable
{
    private const string Textbook = """
        season: {length: 1}
        items: {seat: 3}
        buyers: [{name: fans, arrivals: 27.18281828459045, model: budget-single-item, values: {seat: {exponential: {mean: 1}}}}]
        """;

    private const string Stays = """
        season: {from: 2027-03-01T00:00+09:00, to: 2027-03-11T00:00+09:00}
        price-step: 0.05
        items: {fri: 4, sat: 3}
        products: {weekend: [fri, sat]}
        buyers:
          - {name: early, arrivals: [6, 0], model: budget-single-item, values: {fri: {uniform: {min: 0, max: 10}}}}
          - {name: late, arrivals: [0, 8], model: budget-single-item, values: {weekend: {uniform: {min: 0, max: 30}}}}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Exported_prices_and_bid_prices_follow_the_closed_form()
    {
        // Gallego and van Ryzin: with a share t of the season gone, n units are worth the log of the sum of (10 (1 - t))^i / i! up to n.
        static double Worth(int units, double time) =>
            Math.Log(Enumerable.Range(0, units + 1).Sum(at => Math.Pow(10 * (1 - time), at) / (at == 3 ? 6 : Math.Max(1, at))));
        static double LastUnit(string[] row) => Worth((int)Number(row[2]), Number(row[0])) - Worth((int)Number(row[2]) - 1, Number(row[0]));

        JsonElement plan = Plan(Textbook, "--output", "prices.csv", "--bid-prices", "worth.csv", "--json").Exits(0).Json();
        string[][] prices = Rows(_folder.PathOf("prices.csv"));
        string[][] worths = Rows(_folder.PathOf("worth.csv"));
        Assert.Equal(["time", "buyer", "units_left", "price"], prices[0]);
        Assert.Equal(["time", "item", "units_left", "bid_price"], worths[0]);
        Assert.Equal(["0 fans 3", "0 fans 2", "0 fans 1"], prices[1..4].Select(row => string.Join(' ', row[..3])));
        Assert.InRange(prices.Length, 300, 10_000);
        Assert.All(prices[1..], row => Close.To(1 + LastUnit(row), Number(row[3]), 0.05));
        Assert.All(worths[1..], row => Assert.Equal(LastUnit(row), Number(row[3]), 0.02));
        Assert.InRange(Worth(3, 0), plan.GetProperty("guarantee").GetDouble(), plan.GetProperty("ceiling").GetDouble());
        Assert.Equal("posting prices as buyers come", plan.GetProperty("ceilingClass").GetString());
        Assert.Equal(JsonValueKind.Null, plan.GetProperty("guaranteeConfidence").ValueKind);
    }

    [Fact]
    public void Json_gives_dates_products_and_the_first_offer_of_each_kind()
    {
        JsonElement plan = Plan(Stays, "--json").Exits(0).Json();
        Assert.Equal(
            """{"length":10,"from":"2027-03-01T00:00:00+09:00","to":"2027-03-11T00:00:00+09:00"}""", plan.GetProperty("season").GetRawText()
        );
        Assert.Equal("""[{"name":"weekend","uses":{"fri":1,"sat":1}}]""", plan.GetProperty("products").GetRawText());
        JsonElement late = plan.GetProperty("buyers")[1];
        JsonElement offer = late.GetProperty("offer");
        Assert.Equal(8, late.GetProperty("arrivals").GetDouble());
        Assert.Equal("2027-03-06T00:00:00+09:00", offer.GetProperty("time").GetString());
        Assert.Equal(["fri", "sat"], offer.GetProperty("stock").EnumerateObject().Select(item => item.Name));
        Assert.Equal(0, offer.GetProperty("prices")[0].GetProperty("price").GetDecimal() % 0.05m);
    }

    [Fact]
    public void The_text_shows_each_kind_on_the_dates_when_she_comes()
    {
        string text = TestMarkets.Parse(Stays).Plan().Text();
        Assert.Contains("14 expected buyers from 2027-03-01 until 2027-03-11 (UTC+09:00)", text);
        Assert.All(["How the price of weekend moves with the stock of", "The bid price of fri", "The bid price of sat"], heading =>
            Assert.Contains(heading, text)
        );
        Assert.Matches(@"late +2027-03-06 +\d+\.\d[05] ", text);
        Assert.DoesNotMatch(@"late +2027-03-0[1-5]|early +2027-03-(0[6-9]|10)", text);
    }

    [Fact]
    public void A_dated_schedule_has_exact_cents_and_the_prices_that_a_sale_charges()
    {
        string market = Textbook.Replace("{length: 1}", "{from: 2027-03-01, to: 2027-03-31}\nprice-step: 0.01");
        Plan(market, "--output", "prices.csv").Exits(0);
        string[][] rows = Rows(_folder.PathOf("prices.csv"))[1..];
        Assert.All(rows, row => Assert.Matches(@"^2027-03-\d\dT\d\d:\d\d:\d\d\+00:00,fans,[123],\d(\.\d\d?)?$", string.Join(',', row)));

        // One row for each stock, from ever later times.
        int third = rows.Length / 9 * 3;
        string[][] tried = [rows[3], rows[third + 1], rows[(2 * third) + 2]];
        string bids = _folder.Write("bids.csv", $"buyer,time,seat\n{string.Concat(tried.Select(row => $"fans,{row[0]},{row[3]}\n"))}");
        JsonElement sale = Exante.Run("run", _folder.PathOf("market.yaml"), "--bids", bids, "--json").Exits(0).Json();
        Assert.Equal(
            tried.Select(row => row[3]), sale.GetProperty("sales").EnumerateArray().Select(each => each.GetProperty("payment").GetRawText())
        );
    }

    [Fact]
    public void Periods_count_from_one()
    {
        const string Market = """
            season: {periods: 2}
            items: {seat: 1}
            buyers: [{name: fans, arrivals: 2, model: budget-single-item, values: {seat: {discrete: {values: [6, 10]}}}}]
            """;

        // The last buyer pays 6 for sure, so the first is asked for 10.
        Plan(Market, "--output", "prices.csv").Exits(0);
        Assert.Equal("time,buyer,units_left,price\n1,fans,1,10\n2,fans,1,6\n", File.ReadAllText(_folder.PathOf("prices.csv")));
    }

    [Fact]
    public void Separate_items_are_named_and_linked_ones_are_refused()
    {
        Assert.Contains("--bid-prices", Plan(Stays, "--output", "prices.csv").Exits(2).Stderr);
        Assert.Contains("each its own file", Plan(Textbook, "--output", "both.csv", "--bid-prices", "./both.csv").Exits(2).Stderr);
        Assert.Equal(["market.yaml"], _folder.Files());

        Plan(Stays.Replace("{weekend: {uniform", "{sat: {uniform"), "--output", "prices.csv").Exits(0);
        IEnumerable<string> pairs = Rows(_folder.PathOf("prices.csv")).Select(row => $"{row[1]} {row[4]}").Distinct();
        Assert.Equal(["buyer item", "early fri", "late sat"], pairs);
    }

    [Fact]
    public void A_schedule_without_its_repeats_gives_the_same_prices()
    {
        SequentialPlan plan = TestMarkets.Parse($"price-step: 0.5\n{Textbook.Replace("seat: 3", "seat: 30")}").Plan();
        string[][] Schedule(long mostRows)
        {
            string path = _folder.PathOf($"{mostRows}.csv");
            new PriceSchedule(plan, mostRows).Write(OutputFile.Prepare(path, []), _ => { });
            return Rows(path)[1..];
        }

        string[][] whole = Schedule(PriceSchedule.MostRows);
        string[][] brief = Schedule(whole.Length - 1);
        ILookup<string, string[]> byTime = brief.ToLookup(row => row[0]);
        Assert.InRange(brief.Length, 1, whole.Length / 4);
        Assert.All(whole, row => Assert.Equal(row[3], byTime[row[0]].First(kept => Number(kept[2]) <= Number(row[2]))[3]));
    }

    [Theory]
    [InlineData("2027-03-01T00:00Z", 30, "2027-03-01|2027-03-08|2027-03-16|2027-03-23|2027-03-30")]
    [InlineData("2027-03-01T18:30+01:00", 8, "2027-03-01 18:30|2027-03-03|2027-03-05|2027-03-07|2027-03-08")]
    [InlineData("2027-03-01T09:00Z", 0.5, "2027-03-01 09:00|2027-03-01 12:00|2027-03-01 15:00|2027-03-01 18:00|2027-03-01 20:00")]
    public void Times_shown_are_round(string start, double days, string labels)
    {
        Season season = new(days, Start: DateTimeOffset.Parse(start, CultureInfo.InvariantCulture));
        Assert.Equal(labels.Split('|'), SeasonTimes.Round(season, (0, days), 5).Select(time => SeasonTimes.Label(season, time)));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public void The_byte_order_mark_can_be_turned_off(string setting, bool isMarked)
    {
        string market = _folder.Write("market.yaml", Textbook.Replace("fans", "mélomanes"));
        Exante.Run(["plan", market, "--output", _folder.PathOf("prices.csv")], env: new() { ["EXANTE_NO_BOM"] = setting }).Exits(0);
        Assert.Equal(isMarked ? 0xEF : 't', File.ReadAllBytes(_folder.PathOf("prices.csv"))[0]);
    }

    private Outcome Plan(string market, params string[] flags) =>
        Exante.Run(["plan", _folder.Write("market.yaml", market), .. flags], folder: _folder.Root);
}
