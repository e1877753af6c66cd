using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Baselines;

[Trait("Speed", "Slow")]
public class CompareTests
{
    [Theory]
    [InlineData("listed")]
    [InlineData("any")]
    public void No_sale_beats_the_prophet_on_the_same_draws(string order)
    {
        Comparison comparison = Compare($"order: {order}\n{File.ReadAllText(Repository.PathOf("tests/cases/prophet.yaml"))}");
        double[] prophet = comparison.Rows.Single(row => row.Name == "prophet").Outcomes;
        Assert.All(comparison.Rows, row => Assert.All(row.Outcomes.Zip(prophet), sale => Assert.True(sale.First <= sale.Second + 1e-9)));
        Assert.Equal(order == "any", comparison.LeftOut.Any(absent => absent.Name == "dynamic"));
    }

    [Fact]
    public void A_prophet_who_ignores_budgets_is_marked_as_outside_the_bound()
    {
        Comparison comparison = Compare(
            """
            objective: welfare
            items: {x: 1}
            buyers: [{name: b, count: 4, model: correlated-matroid, budget: 0, types: [{values: {x: 1}}, {values: {x: 9}}]}]
            """
        );

        // Without money the unit can only go by lot, for a welfare of 5. The prophet finds a 9 in 15 sales of 16.
        ComparisonRow prophet = comparison.Rows[^1];
        Close.To(5, comparison.Plan.Bound, 0.002);
        Close.To(8.5, prophet.Tally);
        Assert.True(prophet.IsOutsideClass);
    }

    [Fact]
    public void A_lead_is_judged_sale_by_sale()
    {
        double[] noise = [.. Enumerable.Range(0, 100).Select(sale => 1000.0 * (sale % 7))];
        SequentialPlan plan = TestMarkets.Case("one-item-uniform").Plan();
        ComparisonRow composer = new("dynamic", noise, null, plan);
        ComparisonRow steady = new("steady", [.. noise.Select(outcome => outcome + 1)], null),
            lucky = new("lucky", [noise[0] + 5000, .. noise[1..]], null);
        Comparison comparison = new(plan, [composer, steady, lucky], [], 1);
        Assert.Equal((1, 0), (comparison.Standing(steady), comparison.Standing(lucky)));
    }

    [Fact]
    public void The_json_has_a_row_for_what_applies_and_a_reason_for_the_rest()
    {
        JsonElement json = Exante.Run("compare", "tests/cases/one-item-uniform.yaml", "--json").Exits(0).Json();
        Dictionary<string, JsonElement> rows = json.GetProperty("rows")
            .EnumerateArray()
            .ToDictionary(row => row.GetProperty("name").GetString()!);
        Assert.Equal(["dynamic", "pre-rounding", "post-rounding", "sealed-bid", "static-prices", "bid-prices", "myerson"], rows.Keys);
        Assert.Equal(
            ["hybrid", "prophet"],
            json.GetProperty("leftOut").EnumerateArray().Select(absent => absent.GetProperty("name").GetString())
        );
        Close.To(0.6007513, rows["dynamic"].GetProperty("guarantee").GetDouble(), 1e-4);
        Assert.Equal(JsonValueKind.Null, rows["myerson"].GetProperty("guarantee").ValueKind);
        Assert.Equal(
            (true, false),
            (rows["myerson"].GetProperty("wins").GetBoolean(), rows["static-prices"].GetProperty("wins").GetBoolean())
        );
    }

    [Fact]
    public void The_table_says_that_a_baseline_wins_and_is_the_same_on_any_number_of_threads()
    {
        string Table(string threads) =>
            Exante.Run("compare", "tests/cases/multi-unit.yaml", "--trials", "2000", "--threads", threads).Exits(0).Stdout;
        string table = Table("1");
        Assert.Contains("The baseline static-prices wins", table);
        Assert.Equal(table, Table("3"));
    }

    [Fact]
    public void A_market_that_no_composer_can_sell_is_refused() =>
        Assert.Contains("hybrid", Exante.Run("compare", "tests/cases/mixed-models.yaml", "--order", "any").Exits(3).Stderr);

    [Fact]
    public void An_auction_may_be_the_plan_but_is_never_the_best_composer()
    {
        Comparison comparison = Compare(
            """
            composer: sealed-bid
            items: {x: 1}
            buyers: [{name: b, count: 2, model: unit-demand, values: {x: {uniform: {min: 0, max: 1}}}}]
            """
        );

        // The optimal auction earns 5/12, and the best posted prices 25/64.
        Assert.Equal(("sealed-bid", "dynamic"), (comparison.PlanRow.Name, comparison.BestComposer?.Name));
        Close.To(5.0 / 12, comparison.PlanRow.Tally);
        Close.To((5.0 / 12) - (25.0 / 64), comparison.Lead(comparison.PlanRow));
    }

    [Fact]
    public void Bid_prices_serve_a_buyer_whose_model_proves_no_sale_chances()
    {
        Comparison comparison = Compare(
            """
            items: {x: 3}
            buyers: [{name: b, count: 3, model: correlated-matroid, demand: {x: 2}, types: [{values: {x: 1}}, {values: {x: 5}}]}]
            """
        );

        // At the price 5, one keen buyer of three takes 2 units, and more of them take all 3.
        Close.To(5 * ((2 * 3.0 / 8) + (3 * 4.0 / 8)), comparison.Rows.Single(row => row.Name == "bid-prices").Tally);
    }

    [Fact]
    public void Bid_prices_close_a_product_whose_fare_does_not_cover_its_stock()
    {
        Comparison comparison = Compare(
            """
            items: {out: 1, back: 1}
            products: {trip: [out, back]}
            buyers:
              - {name: through, model: unit-demand, values: {trip: 15}}
              - {name: outward, count: 2, model: unit-demand, values: {out: 10}}
              - {name: homeward, count: 2, model: unit-demand, values: {back: 10}}
            """
        );
        Assert.All(comparison.Rows.Single(row => row.Name == "bid-prices").Outcomes, outcome => Close.To(20, outcome));
    }

    [Fact]
    public void Fixed_prices_in_a_season_keep_the_step_and_count_cost_and_salvage()
    {
        Comparison comparison = Compare(
            """
            season: {length: 1}
            items: {x: {units: 100, cost: 2, salvage: 1, price-step: 4}}
            buyers: [{name: b, arrivals: 10, model: unit-demand, values: {x: {uniform: {min: 0, max: 12}}}}]
            """
        );

        // Stock is ample and a sale forgoes 3. The price 8 gains 5 from a third of the buyers, and 4 gains 1 from two thirds.
        Assert.Equal(["dynamic", "static-prices", "bid-prices"], comparison.Rows.Select(row => row.Name));
        Assert.Equal([8], comparison.FixedPrices!.Prices);
        Assert.All(comparison.Rows, row => Close.To(100 + (10 * 5.0 / 3), row.Tally));
    }

    private static Comparison Compare(string yaml) =>
        new ComparisonRunner(new Planner(TestMarkets.Parse(yaml), Workers.Single), 1000, 1, Workers.Single).Run();
}
