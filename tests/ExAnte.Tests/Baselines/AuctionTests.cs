using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines.Auctions;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Baselines;

public class AuctionTests
{
    private const string Uniform = "{uniform: {min: 0, max: 1}}";

    [Theory]
    [InlineData(1, 2, Uniform, 5.0 / 12)]
    // Three bidders bring 1/4 each, less the least virtual value, whose positive part has the mean 1/32.
    [InlineData(2, 3, Uniform, 23.0 / 32)]
    [InlineData(5, 3, Uniform, 0.75)]
    [InlineData(0, 3, Uniform, 0)]
    [InlineData(1, 4, "7", 7)]
    [InlineData(1, 3, "{discrete: {values: [2, 3, 10], probabilities: [0.6, 0.3, 0.1]}}", 3.52)]
    public void The_optimal_auction_matches_closed_forms(int units, int bidders, string prior, double revenue) =>
        Close.To(revenue, Myerson(OneItem(units, Bidders("b", bidders, prior))));

    [Fact]
    public void Unequal_bidders_compete_by_virtual_value()
    {
        // The virtual values are uniform on [-1, 1] and [-2, 2], and the greater one's positive part has the mean 31/48.
        Close.To(31.0 / 48, Myerson(OneItem(1, Bidders("weak", 1, Uniform), Bidders("strong", 1, "{uniform: {min: 0, max: 2}}"))));
    }

    [Fact]
    public void A_list_of_types_counts_as_a_prior()
    {
        // The value 2 has the virtual value 2 - 3 * 0.25 / 0.75 = 1.
        const string Types =
            "{name: b, count: 2, model: correlated-matroid, "
            + "types: [{probability: 0.75, values: {x: 2}}, {probability: 0.25, values: {x: 5}}]}";
        Close.To((5 * 7.0 / 16) + (9.0 / 16), Myerson(OneItem(1, Types)));
    }

    [Fact]
    public void A_tail_with_no_variance_still_gives_a_close_estimate()
    {
        // Every virtual value is positive, so the revenue is the mean of the lower value, which is Pareto with twice the shape.
        Tally revenue = Myerson(OneItem(1, Bidders("b", 2, "{pareto: {scale: 1, shape: 1.2}}")));
        Close.To(2.4 / 1.4, revenue);
        Assert.InRange(revenue.StandardError, 0, 0.01);
    }

    [Fact]
    public void The_optimal_auction_counts_cost_and_salvage()
    {
        // The price 0.75 sells with the chance 0.25, for 0.25 more than the cost and the salvage value together.
        Market market = TestMarkets.Parse($"items: {{x: {{units: 1, cost: 0.2, salvage: 0.3}}}}\nbuyers: [{Bidders("b", 1, Uniform)}]");
        Close.To(0.3 + (0.25 * 0.25), Myerson(market));
    }

    [Theory]
    [InlineData("{name: b, model: budget-single-item, budget: 3, values: {x: 5}}", "has a budget")]
    [InlineData("{name: b, model: correlated-matroid, demand: {x: 2}, types: [{values: {x: 5}}]}", "wants several units")]
    public void The_auction_is_not_claimed_where_it_is_unknown(string buyer, string reason) =>
        Assert.Contains(reason, MyersonAuction.Obstacle(new CheckedMarket(OneItem(2, buyer))));

    [Theory]
    [InlineData("listed")]
    [InlineData("any")]
    public void The_prophet_takes_the_highest_order_statistics(string order)
    {
        Market market = TestMarkets.Parse(
            $"objective: welfare\norder: {order}\nitems: {{x: 2}}\nbuyers: [{Bidders("a", 2, Uniform)}, {Bidders("b", 3, Uniform)}]"
        );
        Close.To((5.0 / 6) + (4.0 / 6), Tally.Of(Prophet.Play(new CheckedMarket(market), 20_000, 1, Workers.Single)));
    }

    [Fact]
    public void The_prophet_fills_demands_in_part_and_keeps_to_limits()
    {
        Market market = TestMarkets.Parse(
            """
            objective: welfare
            items: {x: 6}
            buyers:
              - {name: low, model: correlated-matroid, demand: {x: 4}, types: [{values: {x: 1}}]}
              - {name: limited, model: correlated-matroid, demand: {x: 5}, matroid: {uniform: {rank: 2}}, types: [{values: {x: 100}}]}
              - {name: middle, model: correlated-matroid, demand: {x: 3}, types: [{values: {x: 10}}]}
            """
        );
        Assert.All(Prophet.Play(new CheckedMarket(market), 5, 1, Workers.Single), welfare => Assert.Equal(231, welfare));
    }

    private static string Bidders(string name, int count, string prior) =>
        $"{{name: {name}, count: {count}, model: budget-single-item, values: {{x: {prior}}}}}";

    private static Market OneItem(int units, params string[] buyers) =>
        TestMarkets.Parse($"items: {{x: {units}}}\nbuyers: [{string.Join(", ", buyers)}]");

    private static Tally Myerson(Market market)
    {
        CheckedMarket bidders = new(market);
        Assert.Null(MyersonAuction.Obstacle(bidders));
        return Tally.Of(MyersonAuction.Play(bidders, 100_000, 1, Workers.Single));
    }
}
