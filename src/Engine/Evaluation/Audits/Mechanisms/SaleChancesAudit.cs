using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Mechanisms;

/// <summary>Posts seeded prices, and holds an <see cref="ISaleChances"/> to each promise on which the floor and the ceiling rest.</summary>
internal sealed class SaleChancesAudit(BuyerKind kind, Objective objective, long draws, RandomSource random, Risk whole)
{
    private const int WithdrawalsInList = 3;

    // Chances, withdrawals, payments too high, payments too low and the benchmark can each raise a false alarm.
    private readonly Risk _risk = whole.Among(5 * (ShoppingProbe.SeededLists + 1));
    private readonly ISaleChances _buyer = (ISaleChances)kind.Buyer;
    private readonly ShoppingProbe _probe = new(kind, random);
    private readonly int _width = kind.Items.Length;
    private readonly long _draws = draws / 2;
    private string? _wrongChance;
    private string? _wrongPurchase;
    private string? _lostSales;

    public CheckResult[] Run(IMechanism planned, PurchaseChecks purchaseChecks)
    {
        List<double[]> lists = planned.DrawOffer(random) is PriceList offer ? [offer.Prices] : [];
        lists.AddRange(_probe.PriceLists());
        int pairs = (int)Math.Min(_draws / 5, 1 << 20);
        foreach (double[] prices in lists)
        {
            MechanismTrials trials = new(kind, new PriceList(_buyer, prices), _draws, random, (values, purchase) =>
            {
                purchaseChecks.Inspect(kind, values, purchase);
                return Overpayment(prices, values, purchase);
            });
            _wrongChance ??= _probe.WrongChance(prices, item => trials.AtLeast(item, 1), trials.Draws, _risk);
            _wrongPurchase ??= WrongPayments(prices, trials.Outcome) ?? BeatenBenchmark(prices);
            foreach (int item in ItemsToWithdraw(prices, trials))
                _lostSales ??= _probe.LostSales(prices, item, pairs, _risk.Among(WithdrawalsInList));
        }

        string where = $"at {lists.Count} price lists, in {_draws:N0} draws each";
        string soldEnough = $"items sold at least as often as the model states, {where}";
        string paidPrices = $"she paid the prices, and only for items worth them, {where}";
        CheckResult withdrawals = Promises.Verdict(
            Promises.Withdrawals,
            kind.Name,
            _lostSales,
            $"withdrawing one item lowered no other's sales, at {lists.Count} price lists"
        );
        return
        [
            Promises.Verdict(Promises.LeastSaleChances, kind.Name, _wrongChance, soldEnough),
            Promises.Verdict(Promises.PostedPrices, kind.Name, _wrongPurchase, paidPrices),
            .. _width > 1 ? [withdrawals] : (CheckResult[])[],
        ];
    }

    /// <summary>What she paid beyond the prices of what she received.</summary>
    private double Overpayment(double[] prices, ReadOnlySpan<double> values, Purchase purchase)
    {
        _wrongPurchase ??= _probe.TakenAboveValue(prices, values, purchase);
        double due = 0;
        foreach (int item in purchase.Received)
            due += values[item] >= prices[item] ? prices[item] * purchase.Units[item] : 0;
        return purchase.Payment - due;
    }

    private string? WrongPayments(double[] prices, Tally overpaid)
    {
        double total = Total(prices);
        OutcomeRange range = new(total, Tolerance.Solver * total);
        if (!range.Refutes(overpaid, 0, _risk) && !range.Refutes(overpaid with { Mean = -overpaid.Mean }, 0, _risk))
            return null;
        return $"at the prices {Show(prices)} she paid on average {Witness.Estimate(Math.Abs(overpaid.Mean), overpaid.StandardError)} "
            + $"{(overpaid.Mean > 0 ? "more" : "less")} than the prices of what she received";
    }

    /// <summary>Whatever each sale costs, no prices may bring more than her best response to those costs.</summary>
    private string? BeatenBenchmark(double[] prices)
    {
        if (objective != Objective.Revenue || kind.Buyer is not IDirectBuyer)
            return null;

        double share = random.Chance(0.5) ? 0 : random.NextDouble();
        double[] costs = Array.ConvertAll(prices, price => double.IsFinite(price) ? share * price : IResponder.Prohibitive);
        double[] caps = new double[_width];
        GuardedBuyer buyer = new(kind);
        double benchmark = buyer.BestResponse(costs, caps);
        double best = benchmark - caps.Select((cap, item) => cap * costs[item]).Sum();
        double most = best + (buyer.Shortfall * buyer.Benchmark(Array.ConvertAll(caps, _ => 1.0)));

        Tally profit = new MechanismTrials(kind, new PriceList(_buyer, prices), _draws / 2, random, (values, purchase) =>
        {
            double outcome = kind.Outcome(objective, values, purchase);
            foreach (int item in purchase.Received)
                outcome -= costs[item] * purchase.Units[item];
            return outcome;
        }).Outcome;
        if (!OutcomeRange.ShowsAbove(profit, most, OutcomeRange.Lowest(kind) - (share * Total(prices)), _risk))
            return null;
        return $"the prices {Show(prices)} earned {Witness.Estimate(profit.Mean, profit.StandardError)} where a sale costs {share:0.##} of "
            + $"its price, but her benchmark allows only {best:G6}. It must bound what any posted prices earn";
    }

    /// <summary>The best seller, whose absence changes most, and others at random.</summary>
    private IEnumerable<int> ItemsToWithdraw(double[] prices, MechanismTrials trials)
    {
        int[] offered = [.. Enumerable.Range(0, _width).Where(item => double.IsFinite(prices[item]))];
        if (offered.Length < 2)
            return [];
        int[] shuffled = [.. offered.OrderBy(_ => random.NextDouble())];
        return shuffled.Prepend(offered.MaxBy(trials.Units)).Distinct().Take(WithdrawalsInList);
    }

    private double Total(double[] prices) =>
        OutcomeRange.Worth(kind, Array.ConvertAll(prices, price => double.IsFinite(price) ? price : 0));

    private string Show(double[] prices) => Witness.Prices(kind, prices);
}
