using System.Text.RegularExpressions;
using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Plans;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plans;

/// <summary>Each sentence is a claim, so it must appear where it holds and nowhere else.</summary>
public sealed class PlanWordingTests : IDisposable
{
    private const string Fans =
        "buyers: [{name: fans, count: 4, model: budget-single-item, values: {seat: {uniform: {min: 0, max: 100}}}}]";
    private const string OneSeat = $"items: {{seat: 1}}\n{Fans}";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_plan_leads_with_a_floor_rounded_down_and_a_ceiling_rounded_up()
    {
        // One buyer pays 10 with probability 1/3, so floor, ceiling and bound are all 3.333...
        const string Buyer = "buyers: [{name: b, model: budget-single-item, values: {seat: {discrete: {values: [0, 1, 10]}}}}]";
        string[] lines = Text($"items: {{seat: 1}}\n{Buyer}").Split('\n');
        Assert.Matches(
            @"revenue is proven to average at least 3\.333, and no way of posting prices in this order averages more than 3\.334\.",
            lines[1]
        );
        Assert.Equal(["Guarantee  3.333", "Ceiling    3.334", "Bound      3.334"], lines[3..6].Select(line => line[..16]));
    }

    [Fact]
    public void A_plan_with_no_ceiling_leads_with_the_bound_and_its_class()
    {
        string text = TestMarkets.Parse(OneSeat).Plan("pre-rounding").Text();
        Assert.Matches(@"no average above [\d.]+ is possible with any truthful way of selling", text);
        Assert.DoesNotContain("eiling", text);
    }

    [Theory]
    [InlineData("1", "revenue")]
    [InlineData("{units: 1, cost: 5}", "profit")]
    [InlineData("{units: 1, salvage: 5}", "profit")]
    public void Cost_or_salvage_makes_it_profit(string item, string measure)
    {
        string text = Text($"items: {{seat: {item}}}\n{Fans}");
        Assert.Equal([measure], Regex.Matches(text, "revenue|profit").Select(word => word.Value).Distinct());
        Assert.Equal(measure == "profit", text.Contains("Profit is the buyers' payments", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("listed", false)]
    [InlineData("any", true)]
    public void Only_an_unknown_order_is_pointed_to_seasons(string order, bool isPointed)
    {
        string text = Text($"order: {order}\n{OneSeat}");
        Assert.Equal(isPointed, text.Contains("'season'", StringComparison.Ordinal));
        Assert.All(["Each person bids once", "If some may stay away"], phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public void A_season_states_its_own_assumptions_and_none_about_turns()
    {
        string text = Text($"season: {{length: 1}}\n{OneSeat.Replace("count", "arrivals")}");
        Assert.All(["at random and independently", "does not wait", "same prior all season"], phrase => Assert.Contains(phrase, text));
        Assert.DoesNotMatch(@"\bturns?\b|in this order", text);
    }

    [Theory]
    [InlineData("{seat: 1}", "model: budget-single-item, values: {seat: {uniform: {min: 0, max: 100}}}", true)]
    [InlineData("{seat: {units: 1, cost: 30}}", "model: budget-single-item, values: {seat: {uniform: {min: 0, max: 100}}}", false)]
    [InlineData("{seat: 1}", "model: correlated-matroid, budget: 0.5, types: [{values: {seat: 2}}, {values: {seat: 10}}]", false)]
    public void The_gamblers_threshold_is_named_only_where_it_is_one(string items, string buyer, bool isNamed)
    {
        string text = Text($"objective: welfare\nitems: {items}\nbuyers: [{{name: b, count: 3, {buyer}}}]");
        Assert.Equal(isNamed, text.Contains("gambler", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(1, true)]
    public void A_buyer_is_said_to_pay_for_a_chance_only_where_a_price_can_pass_her_budget(int seats, bool isSaid)
    {
        string fans = "name: fans, count: 4, model: budget-single-item, budget: 25, values: {seat: {uniform: {min: 40, max: 100}}}";
        string text = Text($"items: {{seat: {seats}}}\nbuyers: [{{{fans}}}]");
        Assert.Equal(isSaid, text.Contains("can pay and receive nothing", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bid_of_the_price_shown_buys()
    {
        string market = _folder.Write(
            "market.yaml",
            "items: {seat: 1}\nbuyers: [{name: fans, model: budget-single-item, values: {seat: {lognormal: {mu: 8, sigma: 0.4}}}}]"
        );
        string shown = Regex.Match(TestMarkets.Read(market).Plan().Text(), @"fans +1 +seat +([\d,.]+)").Groups[1].Value;
        string bids = _folder.Write("bids.csv", $"buyer,seat\nfans,{shown.Replace(",", "")}\n");
        double paid = Exante.Run("run", market, "--bids", bids, "--json").Exits(0).Json().GetProperty("revenue").GetDouble();
        Assert.InRange(paid, ShownPlans.Number(shown) - 0.01, ShownPlans.Number(shown));
    }

    [Theory]
    [InlineData("dynamic", true)]
    [InlineData("pre-rounding", false)]
    public void Under_confidence_no_limit_is_claimed_for_the_true_demand(string composer, bool carriesOver)
    {
        _folder.Write("bids.csv", $"bid\n{string.Join('\n', Enumerable.Range(1, 200))}");
        string market = OneSeat.Replace("{uniform: {min: 0, max: 100}}", "{data: {file: bids.csv, column: bid}}");
        Plan plan = TestMarkets.Read(_folder.Write("market.yaml", $"confidence: 0.95\n{market}")).Plan(composer);

        string lead = PlanWording.Lead(plan);
        Assert.Equal(carriesOver, lead.Contains("with 95% confidence", StringComparison.Ordinal));
        string[] limits = [lead, PlanWording.Bound(plan), .. PlanWording.KeyFigures(plan).Skip(1).Select(key => key.Meaning)];
        Assert.All(limits, sentence => Assert.Contains("cautious estimate", sentence));
        Assert.DoesNotMatch("as the truth|% of the (ceiling|bound)", plan.Text());
        Assert.Equal(!carriesOver, plan.Text().Contains("none is claimed for the true demand", StringComparison.Ordinal));
    }

    [Fact]
    public void Confidence_without_data_changes_no_word() => Assert.Equal(Text(OneSeat), Text($"confidence: 0.95\n{OneSeat}"));

    private static string Text(string market) => TestMarkets.Parse(market).Plan().Text();
}
