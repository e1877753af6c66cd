using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Relaxation;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Correlated;

public sealed class OptimalMenuTests
{
    private const string TwoTypes = "types: [{values: {a: 1}}, {values: {a: 3}}]";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lazy_rows_reach_the_full_programs_optimum_with_a_truthful_menu(int seed)
    {
        Market market = CorrelatedMarkets.Draw(seed);
        HoldMenu(market, FullProgram.Optimum(market));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Multiplying_all_money_multiplies_the_bound(int seed)
    {
        double money =
            seed % 5 < 2 ? 1e-6
            : seed % 5 < 4 ? 1e9
            : 1e12;
        HoldMenu(CorrelatedMarkets.Draw(seed, money), money * CorrelatedMarkets.Draw(seed).Plan().Bound);
    }

    [Theory]
    [InlineData("a: 0", TwoTypes, 0)]
    [InlineData("a: 2", "types: [{values: {a: 0}}]", 0)]
    [InlineData("a: 2", $"budget: 0, {TwoTypes}", 0)]
    [InlineData("a: 2", $"matroid: {{uniform: {{rank: 0}}}}, {TwoTypes}", 0)]
    [InlineData("a: 2", $"demand: {{a: 0}}, {TwoTypes}", 0)]
    [InlineData("a: 2", $"demand: {{a: 9}}, {TwoTypes}", 3)]
    [InlineData("a: 9", $"count: 4, budget: 2, {TwoTypes}", 4 * 1.25)]
    [InlineData("a: 9", $"count: 4, budget: 1e-8, {TwoTypes}", 4e-8)]
    [InlineData("a: 1", $"count: 1000000, {TwoTypes}", 3)]
    [InlineData("a: 1, b: 2", "count: 10000000, types: [{values: {a: 1, b: 5}}, {values: {a: 3, b: 4}}]", 13)]
    [InlineData("a: 1000000", "demand: {a: 1000000}, budget: 2500.5, types: [{values: {a: 1}}]", 2500.5)]
    public void Edge_cases_have_their_closed_form(string items, string buyer, double optimum) =>
        HoldMenu(TestMarkets.Parse(CorrelatedMarkets.Text(items, buyer)), optimum);

    [Theory]
    [InlineData("budget: 0, types: [{values: {a: 1}}, {values: {a: 3}}]", 2)]
    [InlineData("budget: 1, types: [{values: {a: 1}}, {values: {a: 3}}]", 3)]
    [InlineData("types: [{values: {a: 1}}, {values: {a: 1e12}}]", 1e12)]
    public void Welfare_screens_types_only_as_far_as_the_budget_allows(string buyer, double optimum) =>
        HoldMenu(TestMarkets.Parse(CorrelatedMarkets.Text("a: 1", $"count: 2, {buyer}", "welfare")), optimum);

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(10, 1, 1e9)]
    [InlineData(100_000, 500, 1e-6)]
    public void A_menu_of_a_thousand_types_earns_what_the_best_price_does(int count, int supply, double money)
    {
        // A price of k sells to 1,001 - k of the values from 1 to 1,000.
        string types = string.Join(", ", Enumerable.Range(1, 1_000).Select(value => $"{{values: {{a: {value * money}}}}}"));
        double sold = Math.Min(0.5, (double)supply / count);
        HoldMenu(
            TestMarkets.Parse(CorrelatedMarkets.Text($"a: {supply}", $"count: {count}, types: [{types}]")),
            money * count * sold * (1_001 - (1_000 * sold))
        );
    }

    [Fact]
    public void A_graphic_matroid_of_thirty_edges_is_sold_as_forests()
    {
        // Three complete graphs on five nodes. With 4 units of each edge, all 10 buyers can have a spanning forest of 12 edges.
        (int From, int To)[] edges =
        [
            .. from part in new[] { 0, 5, 10 } from a in Enumerable.Range(part, 5) from b in Enumerable.Range(part, a - part) select (a, b),
        ];
        string PerEdge(Func<(int From, int To), string> value) =>
            string.Join(", ", edges.Select(edge => $"e{edge.From}x{edge.To}: {value(edge)}"));
        string types = $"types: [{{values: {{{PerEdge(_ => "2")}}}}}, {{values: {{{PerEdge(_ => "3")}}}}}]";
        Market market = TestMarkets.Parse(
            CorrelatedMarkets.Text(
                PerEdge(_ => "4"),
                $"count: 10, matroid: {{graphic: {{{PerEdge(edge => $"[n{edge.From}, n{edge.To}]")}}}}}, {types}"
            )
        );
        HoldMenu(market, 10 * 12 * 2);
    }

    [Fact]
    public void A_transversal_matroid_of_a_hundred_items_is_sold_as_matchings()
    {
        // A ring of 50 slots that each accept four items. Half a unit of every item fills them all.
        string PerItem(int value) => string.Join(", ", Enumerable.Range(0, 100).Select(item => $"i{item}: {value}"));
        string slots = string.Join(
            ", ",
            Enumerable
                .Range(0, 50)
                .Select(slot => $"s{slot}: [{string.Join(", ", Enumerable.Range(2 * slot, 4).Select(item => $"i{item % 100}"))}]")
        );
        string types = $"types: [{{values: {{{PerItem(2)}}}}}, {{values: {{{PerItem(3)}}}}}]";
        HoldMenu(
            TestMarkets.Parse(CorrelatedMarkets.Text(PerItem(3), $"count: 6, matroid: {{transversal: {{{slots}}}}}, {types}")),
            6 * 50 * 2
        );
    }

    /// <summary>The bound is the optimum, and the menu earns it within every constraint.</summary>
    private static void HoldMenu(Market market, double optimum)
    {
        RelaxedMarket relaxed = RelaxationSolver.Solve(new(market), Workers.Single);
        var (buyer, count, menu) = (market.Groups[0].Buyer, market.Groups[0].Count, relaxed.Allotments[0].Mechanism);
        TypeTable table = (TypeTable)buyer.Values;
        int[] types = [.. Enumerable.Range(0, table.Count)];
        var entries = Array.ConvertAll(types, type => menu.Outcome(table.Values(type)));
        double Value(int type, int claimed) =>
            table.Values(type).ToArray().Zip(entries[claimed].Units, (value, units) => value * units).Sum();
        double Total(Func<int, double> term) => count * types.Sum(type => table.Probability(type) * term(type));

        Close.To(optimum, relaxed.Bound, 1e-6);
        Close.To(optimum, Total(type => market.Objective == Objective.Revenue ? entries[type].Payment : Value(type, type)), 1e-6);
        Assert.All(table.Items.Index(), item =>
            Assert.InRange(Total(type => entries[type].Units[item.Index]), 0, item.Item.Supply * (1 + 1e-7))
        );
        RandomSource random = new(1);
        foreach (int type in types)
        {
            double honest = Value(type, type) - entries[type].Payment,
                noise = 1e-7 * types.Max(claimed => Value(type, claimed));
            Assert.InRange(entries[type].Payment, 0, Math.Min(buyer.Budget, Value(type, type) * (1 + 1e-15)));
            Assert.All(types, claimed =>
                Assert.True(Value(type, claimed) - entries[claimed].Payment <= honest + noise, $"Type {type} gains as {claimed}.")
            );
            for (int draw = 0; draw < 20; draw++)
            {
                Purchase purchase = new(table.Items.Count);
                menu.DrawOffer(random).Answer(table.Values(type), random, purchase);
                Assert.True(buyer.Allows(purchase.Units));
            }
        }
    }
}
