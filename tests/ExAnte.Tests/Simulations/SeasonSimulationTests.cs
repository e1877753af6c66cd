using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Simulations;

/// <summary>At fixed prices the units sold have a known law, so these need no plan.</summary>
public sealed class SeasonSimulationTests
{
    [Fact]
    public void Poisson_sales_are_the_least_of_the_supply_and_a_Poisson_count()
    {
        // Half of 6 buyers pay the price, and min(2, N) for a Poisson N of mean 3 has the mean 2 - 2 P(0) - P(1).
        Tally revenue = Play(Market(new Season(30), 2, [1, 0, 3], [0.5, 1.5]), 0.5, 40_000).Objective;
        Close.To(0.5 * (2 - (5 * Math.Exp(-3))), revenue);
    }

    [Theory]
    [InlineData(false, 700)]
    [InlineData(true, 500 * 0.4 * 0.6)]
    public void The_number_of_arrivals_has_the_mean_and_the_variance_of_its_law(bool hasPeriods, double variance)
    {
        // Under periods, somebody is sure to come in each of the first 500, and has the chance 0.4 in each of the rest.
        const int Trials = 2_000;
        CheckedMarket market = Market(new Season(1000, hasPeriods), 1, [400, 100], [200]);
        Tally buyers = Tally.Of([.. Watch(market, 0.5, Trials).Select(sale => sale.Count)]);
        Close.To(700, buyers);
        Close.To(variance, buyers.SquaredDeviations / (Trials - 1), 0.15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_kind_comes_in_order_of_time_at_the_rates_of_its_own_parts(bool hasPeriods)
    {
        const int Trials = 20_000;
        List<List<Visit>> sales = Watch(Market(new Season(6, hasPeriods), 1, [0.2, 0, 1], [1.5, 0.3]), 0.5, Trials);
        double[][] rates = [[0.1, 0.1, 0, 0, 0.5, 0.5], [0.5, 0.5, 0.5, 0.1, 0.1, 0.1]];
        for (int kind = 0; kind < 2; kind++)
        {
            for (int time = 0; time < 6; time++)
            {
                double[] counts = [.. sales.Select(sale => sale.Count(visit => visit.Kind == kind && (int)visit.Time == time))];
                Close.To(rates[kind][time], Tally.Of(counts));
            }
        }

        Assert.All(sales, sale => Assert.True(sale.Zip(sale.Skip(1)).All(pair => pair.First.Time < pair.Second.Time)));
        Assert.Equal(hasPeriods, sales.SelectMany(sale => sale).All(visit => double.IsInteger(visit.Time)));
    }

    [Fact]
    public void Every_policy_meets_the_same_buyers_on_a_seed()
    {
        CheckedMarket market = Market(new Season(1), 3, [100, 300], [5]);
        Assert.Equal(Watch(market, 0.1, 20), Watch(market, 0.99, 20));
    }

    [Fact]
    public void The_result_does_not_depend_on_the_threads()
    {
        Simulator simulator = new(new StaticPolicy(Market(new Season(1), 9, [10, 3], [5]), [0.5]), 3_001, 7);
        Assert.Equivalent(simulator.Run(Workers.Single), simulator.Run(new Workers(4)), strict: true);
    }

    [Fact]
    public void A_visit_is_skipped_just_where_she_would_buy_nothing()
    {
        SequentialPlan plan = TestMarkets
            .Parse(
                """
                season: {length: 1}
                items: {a: 3, b: 2}
                buyers: [{name: k, arrivals: 12, model: unit-demand, values: {a: {uniform: {min: 0, max: 1}}, b: {exponential: {mean: 1}}}}]
                """
            )
            .Plan();
        Seller seller = plan.Policy.NewSeller();
        RandomSource random = new(3);
        Purchase purchase = new(2);
        for (int visit = 0; visit < 20_000; visit++)
        {
            int[] stock = [random.NextIndex(4), random.NextIndex(3)];
            double[] bid = [random.NextDouble(), 2 * random.NextDouble()];
            seller.BeginTurn(plan.Market.Present[0], Moment.At(random.NextDouble()));
            bool mayBuy = seller.MayBuy(stock, bid);
            seller.Serve(stock, bid, random, purchase);
            Assert.Equal(purchase.Payment > 0, mayBuy);
        }
    }

    [Fact]
    public void Memory_does_not_grow_with_the_arrivals()
    {
        CheckedMarket market = Market(new Season(1), 40_000, [400_000]);
        Play(market, 0.5, 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(20_000, Play(market, 0.5, 2).Objective.Mean);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
    }

    [Fact]
    public void The_stock_is_followed_through_time_from_any_start()
    {
        StaticPolicy policy = new(Market(new Season(60), 1000, [0, 120]), [0.5]);
        StockPoint[] whole = new StockCourse(policy, [0], 2_000, 1, Workers.Single).Of(0);
        Assert.Equal(Enumerable.Range(0, 61).Select(time => (double)time), whole.Select(point => point.Position));
        Assert.All(whole, point => Assert.Equal(1000 - (2 * Math.Max(0, point.Position - 30)), point.Mean, 0.7));

        StockPoint[] rest = new StockCourse(policy, [0], 2_000, 1, Workers.Single, new SaleStart(45, [100])).Of(0);
        Assert.Equal(new StockPoint(45, 100, 100, 100), rest[0]);
        Assert.Equal(70, rest[^1].Mean, 0.5);
    }

    /// <summary>One item, and a kind for each list of arrivals, whose values are uniform from 0 to 1.</summary>
    private static CheckedMarket Market(Season season, int supply, params double[][] arrivals)
    {
        IEnumerable<string> buyers = arrivals.Select(
            (_, at) => $"{{name: k{at}, model: unit-demand, values: {{a: {{uniform: {{min: 0, max: 1}}}}}}}}"
        );
        Market listed = TestMarkets.Parse($"items: {{a: {supply}}}\nbuyers: [{string.Join(", ", buyers)}]");
        BuyerGroup[] groups = [.. listed.Groups.Select((group, at) => group with { Count = 0, Arrivals = new Arrivals(arrivals[at]) })];
        return new CheckedMarket(listed with { Season = season, Groups = groups });
    }

    private static SimulationResult Play(CheckedMarket market, double price, int trials) =>
        new Simulator(new StaticPolicy(market, [price]), trials, 1).Run(Workers.Single);

    private static List<List<Visit>> Watch(CheckedMarket market, double price, int trials)
    {
        List<List<Visit>> sales = [];
        new Simulator(new StaticPolicy(market, [price]), trials, 1) { Observe = _ => new VisitRecorder(sales) }.Run(Workers.Single);
        return sales;
    }

    private sealed record Visit(int Kind, double Time, double Value);

    private sealed class VisitRecorder(List<List<Visit>> sales) : ISaleObserver
    {
        private readonly List<Visit> _visits = [];

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) =>
            _visits.Add(new Visit(kind.Index, moment.Time, values[0]));

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => sales.Add(_visits);
    }
}
