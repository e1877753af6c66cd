using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Baselines;

[Trait("Speed", "Slow")]
public class StaticPriceTests
{
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e12)]
    public void One_price_is_the_closed_form_at_any_scale(double top)
    {
        // Five uniform buyers and one unit earn p(1 - p^5), which peaks where p^5 = 1/6.
        FoundPrices found = Find(
            TestMarkets.Parse(
                $"items: {{x: 1}}\nbuyers: [{{name: b, count: 5, model: budget-single-item, "
                    + $"values: {{x: {{uniform: {{min: 0, max: {top}}}}}}}}}]"
            )
        );
        Close.To(top * Math.Pow(6, -0.2), found.Prices[0], 1e-5);
        Assert.Equal(0, found.TrainingSales);
    }

    [Fact]
    public void One_price_lands_on_the_best_point_mass()
    {
        // The prices 2, 3 and 10 earn 2, 3(1 - 0.6^3) = 2.352 and 10(1 - 0.9^3) = 2.71.
        Assert.Equal([10], Find(TestMarkets.Case("one-item-two-prices")).Prices);
    }

    [Theory]
    [InlineData("one-item-budgets", 55)]
    [InlineData("one-item-budgets", 130)]
    [InlineData("prophet", 6)]
    [InlineData("prophet", 0)]
    public void The_exact_worth_of_a_price_is_what_selling_at_it_brings(string name, double price)
    {
        CheckedMarket market = new(TestMarkets.Case(name));
        Close.To(ExactSale.For(market)!.Appraise([price]).Mean, Sell(market, [price], 50_000));
    }

    [Fact]
    public void Close_substitutes_come_near_the_best_common_price()
    {
        double[] prices = Find(TestMarkets.Case("unit-demand-substitutes")).Prices;
        Close.OrAbove(0.997 * 0.7153, Sell(new CheckedMarket(TestMarkets.Case("unit-demand-substitutes")), prices, 400_000));
    }

    [Fact]
    public void Two_prices_match_brute_force_over_every_sale()
    {
        int[] lefts = [2, 5, 9],
            rights = [3, 4, 12];
        (int Left, int Right)[] types = [.. lefts.SelectMany(_ => rights, (left, right) => (left, right))];
        double Revenue(double left, double right, int buyers) =>
            buyers == 0
                ? 0
                : types.Average(type =>
                {
                    double leftGain = type.Left - left,
                        rightGain = type.Right - right;
                    return Math.Max(leftGain, rightGain) < 0 ? Revenue(left, right, buyers - 1)
                        : leftGain > rightGain || (leftGain == rightGain && left > right)
                            ? left + Revenue(double.PositiveInfinity, right, buyers - 1)
                        : right + Revenue(left, double.PositiveInfinity, buyers - 1);
                });
        double best = Enumerable
            .Range(1, 26)
            .SelectMany(_ => Enumerable.Range(1, 26), (left, right) => Revenue(left / 2.0, right / 2.0, 3))
            .Max();

        double[] prices = Find(
            TestMarkets.Parse(
                """
                items: {left: 1, right: 1}
                buyers: [{name: b, count: 3, model: unit-demand,
                  values: {left: {discrete: {values: [2, 5, 9]}}, right: {discrete: {values: [3, 4, 12]}}}}]
                """
            )
        ).Prices;
        Close.To(best, Revenue(prices[0], prices[1], 3), 0.003);
    }

    [Theory]
    [InlineData("", 20)] // The second buyer finds two of her three units.
    [InlineData("budget: 12, ", 20)]
    public void A_buyer_gets_and_pays_for_no_more_than_is_left(string budget, double revenue)
    {
        CheckedMarket market = new(
            TestMarkets.Parse(
                $"items: {{x: 5}}\nbuyers: [{{name: b, count: 3, model: correlated-matroid, {budget}"
                    + "demand: {x: 3}, types: [{values: {x: 6}}]}]"
            )
        );
        SimulationResult result = new Simulator(new StaticPolicy(market, [4]), 10, 1).Run(Workers.Single);
        Assert.Equal((revenue, 5), (result.Objective.Mean, result.MaxSold[0]));
    }

    [Fact]
    public void A_lottery_for_more_than_is_left_is_charged_only_when_it_is_won()
    {
        // Her budget buys a chance of one half at three units, but the first buyer leaves one.
        CheckedMarket market = new(
            TestMarkets.Parse(
                """
                items: {x: 3}
                buyers:
                  - {name: first, model: correlated-matroid, demand: {x: 2}, types: [{values: {x: 50}}]}
                  - {name: second, model: correlated-matroid, budget: 15, demand: {x: 3}, types: [{values: {x: 50}}]}
                """
            )
        );
        SimulationResult result = new Simulator(new StaticPolicy(market, [10]), 1000, 1).Run(Workers.Single);
        Close.To(10 * result.MeanSold[0], result.Objective.Mean);
        Assert.InRange(result.MeanSold[0], 2.4, 3);
    }

    private static FoundPrices Find(Market market)
    {
        var plan = market.Plan("pre-rounding");
        return PriceFinder.Find(plan.Market, plan.Relaxed, 1, new Workers(2));
    }

    private static Tally Sell(CheckedMarket market, double[] prices, int trials) =>
        new Simulator(new StaticPolicy(market, prices), trials, 1).Run(Workers.Single).Objective;
}
