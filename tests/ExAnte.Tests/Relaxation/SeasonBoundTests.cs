using ExAnte.Engine.Common;
using ExAnte.Engine.Relaxation;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Relaxation;

/// <summary>The bound with expected arrivals, products, costs and price rules, against closed forms.</summary>
public sealed class SeasonBoundTests
{
    private const string UpTo100 = "{uniform: {min: 0, max: 100}}";

    [Theory]
    [InlineData(27.18281828, 5)]
    [InlineData(0.3, 5)]
    [InlineData(400_000, 40_000)]
    public void Exponential_values_have_their_closed_form(double arrivals, int supply)
    {
        double sold = Math.Min(supply, arrivals / Math.E);
        AssertBound(
            sold * Math.Log(arrivals / sold),
            $"season: {{length: 1}}\nitems: {{a: {supply}}}",
            $"arrivals: {arrivals}, model: budget-single-item, values: {{a: {{exponential: {{mean: 1}}}}}}"
        );
    }

    [Theory]
    [InlineData("units: 3", 3 * 70)]
    [InlineData("units: 3, price-step: 25", (0.8 * 2.5 * 75) + (0.2 * 5 * 50))]
    [InlineData("units: 3, max-price: 60", 3 * 60)]
    [InlineData("units: 3, min-price: 90", 1 * 90)]
    [InlineData("units: 3, min-price: 101", 0)]
    [InlineData("units: 3, cost: 20", 3 * 50)]
    [InlineData("units: 3, cost: 20, salvage: 40", (2 * 60) + (1 * 40))]
    [InlineData("units: 3, cost: 98", 0.1 * 1)]
    [InlineData("units: 3, cost: 200, salvage: 7", 3 * 7)]
    public void Ten_buyers_with_uniform_values_keep_the_rules_and_costs(string item, double optimum)
    {
        foreach (string model in (string[])["budget-single-item", "unit-demand", "additive-budget"])
            AssertBound(optimum, $"items: {{a: {{{item}}}}}", $"count: 10, model: {model}, values: {{a: {UpTo100}}}");
    }

    [Theory]
    [InlineData("{a: 2, b: 9}", "[a, b]", 2 * 80)]
    [InlineData("{a: 10}", "{uses: {a: 4}}", 2.5 * 75)]
    [InlineData("{a: 3}", "{uses: {a: 4}}", 0)]
    [InlineData("{a: 0, b: 9}", "[a, b]", 0)]
    [InlineData("{a: {units: 8, cost: 5}, b: {units: 9, salvage: 1}}", "{uses: {a: 4, b: 1}}", (2 * (80 - 20)) + 7)]
    public void A_product_is_limited_and_charged_by_its_items(string items, string product, double optimum) =>
        AssertBound(optimum, $"items: {items}\nproducts: {{p: {product}}}", $"count: 10, model: unit-demand, values: {{p: {UpTo100}}}");

    [Theory]
    [InlineData("budget-single-item, values: {{{0}: {1}}}")]
    [InlineData("correlated-matroid, types: [{{values: {{{0}: {1}}}}}]")]
    public void Two_legs_go_to_the_best_mix_of_trips(string model)
    {
        // The 1.5 local buyers of each leg beat a through trip, which takes the 2.5 seats left on the shorter leg.
        string Buyer(double arrivals, string trip, int fare) => $"arrivals: {arrivals}, model: {string.Format(null, model, trip, fare)}";
        AssertBound(
            (1.5 * (70 - 10)) + (1.5 * 120) + (2.5 * (100 - 10)) + (2 * 1),
            "season: {length: 9}\nitems: {a: {units: 6, cost: 10, salvage: 1}, b: 4}\nproducts: {ab: [a, b]}",
            Buyer(1.5, "a", 70),
            Buyer(1.5, "b", 120),
            Buyer(20, "ab", 100)
        );
    }

    [Fact]
    public void Welfare_counts_value_less_cost() =>
        AssertBound(
            10 * 0.4 * (80 - 60),
            "objective: welfare\nitems: {a: {units: 9, cost: 60}}",
            $"count: 10, model: budget-single-item, values: {{a: {UpTo100}}}"
        );

    private static void AssertBound(double optimum, string head, params string[] buyers)
    {
        string entries = string.Join(", ", buyers.Select((buyer, at) => $"{{name: b{at}, {buyer}}}"));
        RelaxedMarket relaxed = RelaxationSolver.Solve(new(TestMarkets.Parse($"{head}\nbuyers: [{entries}]")), Workers.Single);
        Assert.InRange(relaxed.Bound, optimum * (1 - 1e-9), (optimum * 1.001) + 1e-9);
    }
}
