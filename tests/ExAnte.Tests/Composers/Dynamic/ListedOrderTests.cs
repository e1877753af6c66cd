using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Composers.Dynamic;

public sealed class ListedOrderTests
{
    public static TheoryData<ulong> Seeds => [.. Enumerable.Range(1, 30).Select(seed => (ulong)seed)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_item_earns_what_backward_induction_over_every_price_does(ulong seed)
    {
        RandomSource random = new(seed);
        int supply = 1 + random.NextIndex(3);
        (int[] Values, int Budget)[] buyers =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(_ => (new[] { random.NextIndex(9), random.NextIndex(9), random.NextIndex(20) }, 1 + random.NextIndex(20))),
        ];
        double Best(int turn, int stock)
        {
            if (turn == buyers.Length || stock == 0)
                return 0;
            double keep = Best(turn + 1, stock),
                sell = Best(turn + 1, stock - 1);
            double Chance(double price) =>
                buyers[turn].Values.Count(value => value >= price) / 3.0 * Math.Min(1, buyers[turn].Budget / price);
            return Enumerable
                .Range(1, 42)
                .Select(half => half / 2.0)
                .Max(price => (Chance(price) * (price + sell)) + ((1 - Chance(price)) * keep));
        }

        IEnumerable<string> entries = buyers.Select(
            (buyer, at) =>
                $"{{name: b{at}, model: budget-single-item, budget: {buyer.Budget}, values: {{a: {{discrete: {{values: [{string.Join(", ", buyer.Values)}]}}}}}}}}"
        );
        SequentialPlan plan = TestMarkets.Parse($"items: {{a: {supply}}}\nbuyers: [{string.Join(", ", entries)}]").Plan();
        Close.To(Best(0, supply), plan.Guarantee);
        Close.To(Best(0, supply), plan.Simulate().Objective);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_guarantee_is_never_below_pre_roundings_nor_above_the_mean(ulong seed)
    {
        Market market = TestMarkets.Parse(new SyntheticMarkets(seed).Market());
        SequentialPlan dynamic = market.Plan("dynamic"),
            rationed = market.Plan("pre-rounding");
        Assert.InRange(dynamic.Guarantee, rationed.Guarantee * (1 - 1e-9), dynamic.Bound * (1 + 1e-9));
        Close.OrAbove(dynamic.Guarantee, dynamic.Simulate().Objective);
        Close.OrAbove(rationed.Guarantee, rationed.Simulate().Objective);
    }

    [Fact]
    public void Many_items_and_buyers_earn_more_than_any_common_fixed_price()
    {
        string[] items = [.. Enumerable.Range(0, 12).Select(item => $"i{item}")];
        SequentialPlan plan = TestMarkets
            .Parse(
                $"items: {{{string.Join(", ", items.Select(item => $"{item}: 1"))}}}\nbuyers: [{{name: b, count: 20, model: unit-demand, "
                    + $"values: {{{string.Join(", ", items.Select(item => $"{item}: {{uniform: {{min: 0, max: 1}}}}"))}}}}}]"
            )
            .Plan();
        static double Fixed(double price)
        {
            double[] worth = new double[13];
            for (int buyer = 0; buyer < 20; buyer++)
                worth =
                [
                    .. worth.Select((later, left) => left == 0 ? 0 : double.Lerp(price + worth[left - 1], later, Math.Pow(price, left))),
                ];
            return worth[12];
        }

        Close.OrAbove(Enumerable.Range(1, 99).Max(percent => Fixed(percent / 100.0)), plan.Simulate(4_000).Objective);
    }

    [Fact]
    public void Past_the_memory_limit_auto_takes_pre_rounding_and_dynamic_is_refused()
    {
        Market market = TestMarkets.Parse(
            "items: {a: 1000}\nbuyers: [{name: b, count: 100000, model: unit-demand, values: {a: {discrete: {values: [1, 5]}}}}]"
        );
        SequentialPlan plan = market.Plan(gamma: GammaRule.Paper);
        Assert.Equal("pre-rounding", plan.Composer.Name);
        Assert.Contains("limit of 512 MB", plan.Reason);
        RefusalException refusal = Assert.ThrowsAny<RefusalException>(() => market.Plan("dynamic"));
        Assert.Equal(FailureKind.Assumption, refusal.Kind);
        Assert.Contains("--composer pre-rounding", refusal.Message);
    }
}
