using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Lies;

/// <summary>Looks for a profitable lie in one situation. A lie and the truth meet the same coins and stock.</summary>
/// <remarks>
/// Each round keeps the best quarter of the lies of one kind and tries them on four times as many draws. The winner is then tested on draws
/// that had no part in choosing it, so only it counts as a test.
/// </remarks>
internal sealed class LieSearch
{
    private const int MostTruths = 32,
        LeastTruths = 4,
        FirstDraws = 8,
        Rounds = 4,
        LeastKept = 2,
        MostFinalDraws = 20_000;

    // A bid takes time in step with her items and, where it is no listed type, with her menu.
    private const double NumbersInSituation = 8_000;

    private readonly BiddingSituation _situation;
    private readonly BuyerKind _kind;
    private readonly ulong _seed;
    private readonly RandomSource _coins = new(0);
    private readonly Purchase _purchase;
    private readonly int _screeningStocks;
    private readonly double _menuScale;

    private LieSearch(BiddingSituation situation, ulong seed)
    {
        (_situation, _kind, _seed, _purchase) = (situation, situation.Kind, seed, new Purchase(situation.Kind.Items.Length));
        _screeningStocks = situation.Stocks is { } stocks ? Math.Max(1, stocks / 4) : int.MaxValue;
        _menuScale = _kind.Buyer is ILinearBuyer ? OutcomeRange.Of(_kind, Objective.Welfare, 1e-3).Range.Ceiling : 0;
    }

    /// <summary>With onAverage, she may lose in single outcomes, so staying away is tried too.</summary>
    public static LieFindings Run(BiddingSituation situation, long draws, bool onAverage, RandomSource random, Risk risk)
    {
        BuyerKind kind = situation.Kind;
        LieSearch search = new(situation, random.NextBits());
        double cost = (double)kind.Items.Length * (kind.Buyer.Values is TypeTable types ? types.Count : kind.Items.Length);
        double[][] truths = Probes.Values(
            kind,
            (int)Math.Clamp(Math.Min(NumbersInSituation / cost, draws / 500.0), LeastTruths, MostTruths),
            random
        );
        Lie[] lies = [.. truths.SelectMany(values => Lie.Around(kind, values, truths, random))];
        Lie[][] kinds = [.. lies.GroupBy(lie => lie.Kind).Select(kind => kind.ToArray())];
        CheckResult? Search(Lie[] among) =>
            search.Screen(among) is var (best, gain)
                ? search.Confirm(best, gain, (int)Math.Min(draws, MostFinalDraws), risk.Among(kinds.Length + 1))
                : null;
        return new LieFindings(
            lies.Length,
            [.. kinds.Select(kind => (kind[0].Kind, Failure: Search(kind)!)).Where(found => found.Failure is not null)],
            onAverage ? Search(Array.ConvertAll(truths, values => new Lie(values, null, "staying away"))) : null
        );
    }

    private (Lie Lie, double Gain)? Screen(Lie[] lies)
    {
        (Lie Lie, double Gain)[] kept = [.. lies.Select(lie => (lie, 0.0))];
        for (int round = 0, first = 0, draws = FirstDraws; round < Rounds; round++, first += draws, draws *= 4)
        {
            List<(Lie Lie, double Gain)> tried = [];
            foreach (IGrouping<double[], Lie> same in kept.GroupBy(entry => entry.Lie.Values, entry => entry.Lie))
            {
                double honest = MeanUtility(same.Key, same.Key, first, draws);
                tried.AddRange(same.Select(lie => (lie, MeanUtility(lie.Values, lie.Bid, first, draws) - honest - Noise(lie))));
            }

            // A gain is the easier to confirm, the less is at stake.
            kept =
            [
                .. tried
                    .Where(entry => entry.Gain > 0)
                    .OrderBy(entry => Stake(entry.Lie) / entry.Gain)
                    .Take(Math.Max(LeastKept, kept.Length / 4)),
            ];
        }

        return kept.Length > 0 ? kept[0] : null;
    }

    private CheckResult? Confirm(Lie lie, double hopedGain, int draws, Risk risk)
    {
        int first = _situation.Stocks is null ? 0 : _screeningStocks;
        double[] losses = new double[(_situation.Stocks - first) ?? draws];
        for (int at = 0; at < losses.Length; at++)
            losses[at] = Utility(lie.Values, lie.Values, first + at, -1 - at) - Utility(lie.Values, lie.Bid, first + at, -1 - at);
        Tally loss = Tally.Of(losses);

        // Any higher ceiling is as valid, and one far below the gain, as where her values are zero, would leave the test no power.
        if (!risk.ShowsBelow(loss, -Noise(lie), Math.Max(Stake(lie), hopedGain)))
            return null;
        string action = lie.Bid is null ? lie.Kind : $"bidding {Witness.Numbers(_kind, lie.Bid)} ({lie.Kind})";
        int best = Array.IndexOf(losses, losses.Min());
        string detail =
            $"with the values {Witness.Numbers(_kind, lie.Values)} she gains {Witness.Estimate(-loss.Mean, loss.StandardError)} "
            + $"by {action}, {_situation.Where}. {Example(lie, first + best, -1 - best)}";
        return new(lie.Bid is null ? Promises.Rationality : Promises.Truthfulness, _kind.Name, CheckStatus.Failed, detail)
        {
            Gain = -loss.Mean,
        };
    }

    /// <summary>One draw in words: the offer, and what the truth and the lie receive and pay.</summary>
    private string Example(Lie lie, int stock, int coins)
    {
        string Result() => $"receives {Witness.Units(_kind, _purchase.Units.ToArray())} and pays {_purchase.Payment:G6}";

        Terms terms = Serve(lie.Values, stock, coins)?.Describe() ?? new();
        string truth = $"In one draw she is offered {Witness.Offer(_kind, CheckedTerms.Of(_kind, terms))}; the truth {Result()}";
        if (lie.Bid is null)
            return truth;
        Serve(lie.Bid, stock, coins);
        return $"{truth}, and the lie {Result()}";
    }

    /// <summary>
    /// The most that the lie can cost her in one draw: all that she could have received, and all that her bid could be charged.
    /// </summary>
    private double Stake(Lie lie) =>
        OutcomeRange.Worth(_kind, lie.Values) + (lie.Bid is null ? 0 : Math.Min(_kind.Budget, OutcomeRange.Worth(_kind, lie.Bid)));

    // A solver's noise is in step with the richest type, whoever the liar is.
    private double Noise(Lie lie) => 10 * OutcomeRange.NoiseOf(_kind) * Math.Max(_menuScale, Stake(lie));

    private double MeanUtility(double[] values, double[]? bid, int first, int draws)
    {
        double sum = 0;
        for (int draw = first; draw < first + draws; draw++)
            sum += Utility(values, bid, draw % _screeningStocks, draw);
        return sum / draws;
    }

    private double Utility(double[] values, double[]? bid, int stock, int coins)
    {
        if (bid is null)
            return 0;
        Serve(bid, stock, coins);
        return PurchaseChecks.ValueOf(_kind, values, _purchase) - _purchase.Payment;
    }

    private IOffer? Serve(double[] bid, int stock, int coins)
    {
        _coins.Restart(_seed, 0, (ulong)coins);
        return _situation.Serve(stock, bid, _coins, _purchase);
    }
}
