using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Bids;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Runs;

[Trait("Speed", "Slow")]
public sealed class SaleTests
{
    private const string TwoGroups = """
        items: {seat: 2}
        buyers:
          - {name: early, count: 3, model: budget-single-item, values: {seat: 10}}
          - {name: late, count: 2, model: budget-single-item, values: {seat: 10}}
        """;

    public static TheoryData<string, string, string> Ways => Bidding.Ways;

    [Theory]
    [MemberData(nameof(Ways))]
    public void Real_sales_keep_the_supply_and_earn_what_the_simulator_says(string name, string composer, string order)
    {
        SequentialPlan plan = Bidding.PlanOf(name, composer, order);
        RandomSource random = new(5);
        Tally real = Tally.Of([
            .. Enumerable
                .Range(0, 1500)
                .Select(seed =>
                {
                    Answer[] answers = Bidding.InMemory(plan, (ulong)seed).ServeTable(Bidding.Draw(plan, random));
                    int[] sold = new int[plan.Market.Items.Count];
                    foreach (var (kind, _, units, payment, _, _, _) in answers.Select(answer => answer.Receipt))
                    {
                        Assert.InRange(payment, 0, kind.Budget);
                        foreach (var (local, item) in kind.Items.Index())
                            sold[item] += units[local];
                    }

                    Assert.All(plan.Market.Items, item => Assert.InRange(sold[item.Index], 0, item.Supply));
                    return answers.Sum(answer => answer.Receipt.Payment);
                }),
        ]);
        Close.To(plan.Simulate().Objective.Mean, real, share: 0.005);
    }

    [Theory]
    [InlineData("listed", new[] { 0, 0, 0, 0.5, 0.5 })]
    [InlineData("any", new[] { 0.2, 0.2, 0.2, 0.2, 0.2 })]
    public void A_row_takes_each_turn_that_its_order_allows_equally_often(string order, double[] shares)
    {
        const int sales = 4000;
        SequentialPlan plan = TestMarkets.Parse($"order: {order}\n{TwoGroups}").Plan();
        long[] turns =
        [
            .. Enumerable
                .Range(0, sales)
                .Select(seed => Bidding.InMemory(plan, (ulong)seed).ServeTable([new(1, null, [10]), new(0, null, [10])])[0].Receipt.Turn),
        ];
        foreach (var (at, share) in shares.Index())
            Close.To(share, Tally.Of([.. turns.Select(turn => turn == at + 1 ? 1.0 : 0)]));
    }

    [Fact]
    public void With_ids_one_seed_gives_one_sale_however_the_table_is_sorted()
    {
        SequentialPlan plan = Bidding.PlanOf("mixed-models", "hybrid", "listed");
        Bid[] bids = Bidding.Draw(plan, new RandomSource(2));
        Assert.Equal(
            Bidding.InMemory(plan, 9).ServeTable(bids).Select(Bidding.Json),
            Bidding.InMemory(plan, 9).ServeTable([.. Enumerable.Reverse(bids)]).Reverse().Select(Bidding.Json)
        );
    }

    [Fact]
    public void An_absent_buyer_counts_as_a_bid_of_zero()
    {
        SequentialPlan plan = Bidding.PlanOf("one-item-budgets", "pre-rounding", "listed");
        for (ulong seed = 0; seed < 40; seed++)
        {
            Clerk skipping = Bidding.InMemory(plan, seed),
                zeros = Bidding.InMemory(plan, seed);
            foreach (Bid bid in Bidding.Draw(plan, new RandomSource(seed)))
            {
                if (bid.Group == 0)
                    zeros.Serve(bid with { Values = [0] });
                else
                    Assert.Equal(zeros.Serve(bid).Json(), skipping.Serve(bid).Json());
            }
        }
    }

    [Fact]
    public void A_late_surplus_or_repeated_bid_is_refused_and_changes_nothing()
    {
        Clerk clerk = Bidding.InMemory(TestMarkets.Parse(TwoGroups).Plan(), 1);
        Assert.Equal(4, clerk.Serve(new(1, "a", [10])).Receipt.Turn);
        Assert.Contains("after her turn", Assert.Throws<RefusedRequestException>(() => clerk.Serve(new(0, "b", [10]))).Message);
        Assert.Contains("duplicate id 'a'", Assert.Throws<RefusedRequestException>(() => clerk.Serve(new(1, "a", [10]))).Message);
        Assert.Equal([1], clerk.Serve(new(1, "b", [10])).Receipt.Units);
        Assert.Contains("too many bids from 'late'", Assert.Throws<RefusedRequestException>(() => clerk.Serve(new(1, "c", [10]))).Message);
    }

    [Fact]
    public void Eighty_real_xbox_bidders_are_served_within_supply_and_bids_in_any_sorting()
    {
        Market market = TestMarkets.Read(SharedFolder.Require("cases/real-ebay-xbox.yaml"));
        SequentialPlan plan = market.Plan();
        double[] highest =
        [
            .. File.ReadLines(SharedFolder.Require("data/ebay-bids.csv"))
                .Select(line => line.Replace("\"", "").Split(','))
                .Where(row => row[7] == "Xbox game console")
                .GroupBy(row => (row[0], row[3]))
                .Select(rows => rows.Max(row => double.Parse(row[1], System.Globalization.CultureInfo.InvariantCulture)))
                .Take(80),
        ];
        Tally Revenue(IEnumerable<double> values) =>
            Tally.Of([
                .. Enumerable
                    .Range(0, 1000)
                    .Select(seed =>
                    {
                        Answer[] answers = Bidding.InMemory(plan, (ulong)seed).ServeTable([
                            .. values.Select(value => new Bid(0, null, [value])),
                        ]);
                        Assert.Equal(80, answers.Length);
                        Assert.InRange(answers.Sum(answer => answer.Receipt.Units[0]), 1, 10);
                        Assert.All(answers, answer =>
                            Assert.InRange(answer.Receipt.Payment, 0, answer.Bid.Values[0] * answer.Receipt.Units[0])
                        );
                        return answers.Sum(answer => answer.Receipt.Payment);
                    }),
            ]);

        Tally rising = Revenue(highest.Order()),
            falling = Revenue(highest.OrderDescending());
        Assert.InRange(Math.Abs(rising.Mean - falling.Mean), 0, 4 * double.Hypot(rising.StandardError, falling.StandardError));
    }
}
