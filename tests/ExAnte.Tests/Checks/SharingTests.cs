using ExAnte.Engine.Checks;
using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Audits;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Checks;

public sealed class SharingTests
{
    [Theory]
    [InlineData("pre-rounding", 2)]
    [InlineData("dynamic", 3)]
    public void A_bundle_worth_more_than_its_parts_is_refused_or_scaled(string composer, double guarantee)
    {
        // Each item alone earns 1 and the pair 3. Shares cover two thirds of that, but a lone buyer needs no stock table, and so no shares.
        Market market = TestMarkets.Case("correlated-bundle").Under(composer);
        Market accepted = market with { Options = market.Options with { PartialSharing = true } };

        CheckResult failure = Assert.Single(new Planner(market, Workers.Single).Check().Failures());

        Assert.Equal(2.0 / 3, failure.Factor!.Value, 1e-6);
        Assert.All(new[] { "{left, right} earns 3", "share 1.5", "only 1", "--composer post-rounding", "--partial-sharing" }, part =>
            Assert.Contains(part, failure.Detail)
        );
        Close.To(guarantee, new Planner(accepted, Workers.Single).Plan().Sequential().Guarantee, 1e-6);
        Assert.Empty(accepted.TestSale().Failures());
    }

    [Theory]
    [InlineData("pre-rounding")]
    [InlineData("dynamic")]
    public void A_model_without_shares_whose_factor_is_one_sells_as_if_it_had_them(string composer)
    {
        Market market = WrongModels.Market("plain").Under(composer);
        SequentialPlan plan = new Planner(market, Workers.Single).Plan().Sequential();

        Assert.Equal(1, plan.Checks.Single(check => check.Name == FoundSharing.CheckName).Factor);
        Plan withShares = new Planner(WrongModels.Market("sound").Under(composer), Workers.Single).Plan();
        Close.To(withShares.Guarantee, plan.Guarantee, 1e-4);
        Close.OrAbove(plan.Guarantee, plan.Simulate().Objective);
        Assert.Empty(market.TestSale().Failures());
    }

    [Theory]
    [InlineData("pre-rounding", 0.5 * 4)]
    [InlineData("dynamic", 4 * (1 - (0.75 * 0.75 * 0.75 * 0.75)))]
    public void So_does_a_linear_program(string composer, double guarantee)
    {
        // Each of four buyers is planned a quarter of each item at the price 2. Withholding nothing, the pair sells unless nobody values
        // it.
        Market market = TestMarkets
            .Parse(
                """
                gamma: paper
                items: {a: 1, b: 1}
                buyers:
                  - {name: b, count: 4, model: correlated-matroid,
                      types: [{probability: 0.25, values: {a: 2, b: 2}}, {probability: 0.75, values: {a: 0, b: 0}}]}
                """
            )
            .Under(composer);
        SequentialPlan plan = new Planner(market, Workers.Single).Plan().Sequential();

        Close.To(guarantee, plan.Guarantee, 1e-4);
        Close.To(guarantee, plan.Simulate().Objective);
        Assert.Empty(market.TestSale().Failures());
    }

    [Theory]
    [InlineData(new[] { 0, 1, 1, 1.5 }, 1)]
    [InlineData(new[] { 0, 0, 0, 1.0 }, 0)]
    [InlineData(new[] { 0, 1, 4, 10.0 }, 0.5)]
    [InlineData(new[] { 0, 1, 1, 1, 1, 1, 1, 2.0 }, 0.75)]
    public void The_factor_matches_its_closed_form_at_any_scale(double[] values, double factor)
    {
        // In the last, any two shares sum to at most 1, so all three sum to at most 1.5 of the 2.
        foreach (double money in new[] { 1e-6, 1, 1e12 })
            Assert.Equal(
                factor,
                new SharingProgram(Array.ConvertAll(values, value => value * money), int.Log2(values.Length)).Factor,
                1e-6
            );
    }

    [Fact]
    public void Too_many_items_to_search_are_refused_with_the_limit()
    {
        string items = string.Join(", ", Enumerable.Range(0, 9).Select(item => $"i{item}: 1"));
        Market market = WrongModels.Parse($"items: {{{items}}}\nbuyers: [{{name: b, model: plain, values: {{{items}}}}}]");
        Assert.Contains("past the limit of 8", Assert.Single(new Planner(market, Workers.Single).Check().Failures()).Detail);
    }
}
