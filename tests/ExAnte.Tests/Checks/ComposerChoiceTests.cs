using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Audits;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Checks;

public sealed class ComposerChoiceTests
{
    private const string OneSeat = """
        items: {seat: 1}
        buyers: [{name: x, count: 5, model: correlated-matroid, types: [{values: {seat: 8}}, {values: {seat: 10}}]}]
        """;

    private const string Season =
        "season: {length: 1}\nitems: {a: 2}\nbuyers: [{name: b, arrivals: 2.5, model: unit-demand, values: {a: 3}}]";
    private const string Products =
        "items: {a: 2}\nproducts: {pair: {uses: {a: 2}}}\nbuyers: [{name: b, model: unit-demand, values: {pair: 3}}]";

    [Fact]
    public void Auto_finds_cost_shares_before_it_gives_up_the_dynamic_composer()
    {
        // Four buyers are asked 10, and the last 8.
        SequentialPlan plan = TestMarkets.Parse(OneSeat).Plan();

        Assert.Equal("dynamic", plan.Composer.Name);
        Close.To(10 - (2.0 / 16), plan.Guarantee, 1e-6);
    }

    [Fact]
    public void Auto_passes_over_it_where_no_shares_exist()
    {
        SequentialPlan plan = TestMarkets.Case("correlated-bundle").Plan();

        Assert.Equal("post-rounding", plan.Composer.Name);
        Assert.Contains("earns more from some items together than cost shares can cover", plan.Reason);
    }

    [Theory]
    [InlineData("auto", "post-rounding", "the sale began with it")]
    [InlineData("hybrid", "hybrid", "it was asked for")]
    public void A_sale_under_way_keeps_its_composer_unless_another_is_asked_for(string asked, string used, string reason)
    {
        Plan plan = new Planner(TestMarkets.Parse(OneSeat).Under(asked), Workers.Single).Resume("post-rounding");

        Assert.Equal((used, reason), (plan.Composer.Name, plan.Reason));
    }

    [Theory]
    [InlineData(Season, "come at random")]
    [InlineData(Products, "has products")]
    public void Only_the_dynamic_composer_sells_seasons_and_products(string yaml, string reason)
    {
        Market market = TestMarkets.Parse(yaml);

        Assert.Equal("dynamic", market.Plan().Composer.Name);
        foreach (string composer in (string[])["pre-rounding", "post-rounding", "hybrid"])
            Assert.Matches($"{reason}.*Use --composer dynamic", Refusal(market.Under(composer)));
    }

    [Fact]
    public void A_model_that_cannot_keep_price_rules_is_refused_with_the_cure()
    {
        string message = Refusal(TestMarkets.Parse($"price-step: 1\n{OneSeat}"));

        Assert.Contains("cannot keep the price rules of 'seat'", message);
        Assert.Contains("Remove price-step", message);
        Assert.DoesNotContain("Use --composer", message);
    }

    [Fact]
    public void Post_rounding_cannot_keep_them_for_any_model()
    {
        Market market = TestMarkets.Parse(
            "price-step: 1\nitems: {a: 1}\nbuyers: [{name: b, count: 2, model: budget-single-item, values: {a: 3}}]"
        );

        Assert.Matches("would pay gamma times a price.*Use --composer dynamic", Refusal(market.Under("post-rounding")));
    }

    [Fact]
    public void A_model_that_only_says_that_it_keeps_them_is_caught()
    {
        string message = Refusal(WrongModels.Parse($"price-step: 0.2\n{WrongModels.Yaml("lawless")}"));

        Assert.Matches("'price-rules' failed.*which its price rules do not allow", message);
        Assert.DoesNotContain("Use --composer", message);
    }

    [Fact]
    public void A_buyer_who_wants_items_together_is_not_post_rounded() =>
        Assert.Matches(
            "'bundle-parts' failed.*must not declare IPostRoundable",
            Refusal(WrongModels.Market("gloves").Under("post-rounding"))
        );

    [Fact]
    public void Advice_names_no_composer_whose_checks_fail()
    {
        string yaml = WrongModels.Yaml("gloves") + "\n  - {name: other, model: short-shares, values: {a: 1, b: 1}}";

        Assert.All(ComposerList.All.Where(composer => composer.SellsLive), composer =>
            Assert.DoesNotContain("Use --composer", Refusal(WrongModels.Parse(yaml).Under(composer.Name)))
        );
    }

    private static string Refusal(Market market) => Assert.Throws<FailedChecksException>(new Planner(market, Workers.Single).Plan).Message;
}
