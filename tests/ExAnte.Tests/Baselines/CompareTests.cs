using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Baselines;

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
        Assert.Equal(["dynamic", "pre-rounding", "post-rounding", "static-prices", "bid-prices", "myerson"], rows.Keys);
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

    private static Comparison Compare(string yaml) =>
        new ComparisonRunner(new Planner(TestMarkets.Parse(yaml), Workers.Single), 1000, 1, Workers.Single).Run();
}
