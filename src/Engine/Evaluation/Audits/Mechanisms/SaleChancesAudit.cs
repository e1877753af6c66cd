using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Mechanisms;

/// <summary>Posts seeded prices, and holds an <see cref="ISaleChances"/> to each promise on which the floor and the ceiling rest.</summary>
internal sealed class SaleChancesAudit(BuyerKind kind, Objective objective, long draws, RandomSource random, Risk whole)
{
    private const int SeededLists = 5,
        WithdrawalsInList = 3;

    // Chances, withdrawals, payments too high, payments too low and the benchmark can each raise a false alarm.
    private readonly Risk _risk = whole.Among(5 * (SeededLists + 1));
    private readonly ISaleChances _buyer = (ISaleChances)kind.Buyer;
    private readonly int _width = kind.Items.Length;
    private readonly long _draws = draws / 2;
    private string? _wrongChance;
    private string? _wrongPurchase;
    private string? _lostSales;

    public CheckResult[] Run(IMechanism planned, PurchaseChecks purchaseChecks)
    {
        List<double[]> lists = PriceLists(planned);
        foreach (double[] prices in lists)
        {
            MechanismTrials trials = new(kind, new PriceList(_buyer, prices), _draws, random, (values, purchase) =>
            {
                purchaseChecks.Inspect(kind, values, purchase);
                return Overpayment(prices, values, purchase);
            });
            _wrongChance ??= WrongChance(prices, trials);
            _wrongPurchase ??= WrongPayments(prices, trials.Outcome) ?? BeatenBenchmark(prices);
            foreach (int item in ItemsToWithdraw(prices, trials))
                _lostSales ??= LostSales(prices, item);
        }

        string where = $"at {lists.Count} price lists, in {_draws:N0} draws each";
        CheckResult withdrawals = Promises.Verdict(
            Promises.Withdrawals,
            kind.Name,
            _lostSales,
            $"withdrawing one item lowered no other's sales, at {lists.Count} price lists"
        );
        return
        [
            Promises.Verdict(Promises.LeastSaleChances, kind.Name, _wrongChance, $"items sold at least as often as the model states, {where}"),
            Promises.Verdict(Promises.PostedPrices, kind.Name, _wrongPurchase, $"she paid the prices, and only for items worth them, {where}"),
            .. _width > 1 ? [withdrawals] : (CheckResult[])[],
        ];
    }

    /// <summary>Her planned prices, then prices among her own values, at which she hesitates. Every second list leaves an item out.</summary>
    private List<double[]> PriceLists(IMechanism planned)
    {
        List<double[]> lists = [];
        if (planned.DrawOffer(random) is PriceList offer)
            lists.Add(offer.Prices);

        double[][] rows = Probes.Values(kind, SeededLists, random);
        for (int list = 0; list < SeededLists; list++)
        {
            // The last two lie off her values, and low enough that several items compete.
            bool isLowered = list >= SeededLists - 2;
            double[] wanted = Array.ConvertAll(rows[list % rows.Length], value => isLowered ? value * (0.4 + (0.6 * random.NextDouble())) : value);
            double[] prices = Probes.AllowedPrices(kind, wanted);
            if (list % 2 == 1 && _width > 2)
                prices[random.NextIndex(_width)] = double.PositiveInfinity;
            lists.Add(prices);
        }

        return lists;
    }

    /// <summary>What she paid beyond the prices of what she received.</summary>
    private double Overpayment(double[] prices, ReadOnlySpan<double> values, Purchase purchase)
    {
        double due = 0;
        foreach (int item in purchase.Received)
        {
            if (values[item] >= prices[item])
                due += prices[item] * purchase.Units[item];
            else
                _wrongPurchase ??= $"at the prices {Show(prices)} she took '{kind.ItemName(item)}', which is worth only {values[item]:G6} to her";
        }

        return purchase.Payment - due;
    }

    private string? WrongChance(double[] prices, MechanismTrials trials)
    {
        double[] stated = new double[_width];
        _buyer.LeastSaleChances(prices, stated);
        for (int item = 0; item < _width; item++)
        {
            kind.Require(stated[item] is >= 0 and <= 1 + Tolerance.Arithmetic, "its LeastSaleChances wrote a number that is no probability");
            double sold = trials.AtLeast(item, 1);
            if (_risk.Among(_width).ShowsBelow(sold, trials.Draws, stated[item] - Tolerance.Arithmetic))
            {
                return $"at the prices {Show(prices)} the model states a chance of at least {stated[item]:G4} for '{kind.ItemName(item)}', "
                    + $"but it was {sold / trials.Draws:G4} over {trials.Draws:N0} draws";
            }
        }

        return null;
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

    /// <summary>Both lists meet the same values and coins, and a sign test weighs the draws in which they sell differently.</summary>
    private string? LostSales(double[] prices, int withdrawn)
    {
        double[] fewer = [.. prices];
        fewer[withdrawn] = double.PositiveInfinity;
        int pairs = (int)Math.Min(_draws / 5, 1 << 20);
        long[] lost = new long[_width];
        long[] gained = new long[_width];
        Purchase before = new(_width);
        Purchase after = new(_width);
        RandomSource coins = new(0);
        ValueDraws source = new();
        for (int pair = 0; pair < pairs; pair++)
        {
            ReadOnlySpan<double> values = source.Draw(kind, kind.Buyer.Values, 1, random);
            ulong seed = random.NextBits();
            Shop(prices, values, coins, seed, before);
            Shop(fewer, values, coins, seed, after);
            foreach (int item in before.Received)
                lost[item] += after.Units[item] == 0 ? 1 : 0;
            foreach (int item in after.Received)
                gained[item] += before.Units[item] == 0 ? 1 : 0;
        }

        for (int item = 0; item < _width; item++)
        {
            if (item != withdrawn && _risk.Among(WithdrawalsInList * _width).ShowsAbove(lost[item], lost[item] + gained[item], 0.5))
            {
                return $"at the prices {Show(prices)}, withdrawing '{kind.ItemName(withdrawn)}' lowered her chance of receiving "
                    + $"'{kind.ItemName(item)}' by {(lost[item] - gained[item]) / (double)pairs:G4} over {pairs:N0} draws";
            }
        }

        return null;
    }

    private void Shop(double[] prices, ReadOnlySpan<double> values, RandomSource coins, ulong seed, Purchase purchase)
    {
        coins.Restart(seed, 0, 0);
        purchase.Clear();
        _buyer.Buy(prices, values, coins, purchase);
    }

    private double Total(double[] prices) => OutcomeRange.Worth(kind, Array.ConvertAll(prices, price => double.IsFinite(price) ? price : 0));

    private string Show(double[] prices) => Witness.Prices(kind, prices);
}
