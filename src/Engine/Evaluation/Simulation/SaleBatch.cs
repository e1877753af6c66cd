using System.Runtime.CompilerServices;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>
/// Takes a batch of sales through the turns side by side, so that each turn's rules and draws are prepared once. It belongs to one thread.
/// </summary>
internal sealed class SaleBatch
{
    private const int CacheLineBytes = 128;

    private readonly Simulator _simulator;
    private readonly ISalePolicy _policy;
    private readonly Seller _seller;
    private readonly ValueDraws _draws = new();
    private readonly RandomSource _random = new(0),
        _coins = new(0);
    private readonly Purchase?[] _purchases;
    private readonly int[] _stocks,
        _shortlist;
    private readonly double[] _outcomes;

    // Only where each sale draws its own order: everyone's turn, and how many of each group have had theirs.
    private readonly BuyerKind[]? _turns;
    private readonly int[] _served = [];

    public SaleBatch(Simulator simulator, int mostSales)
    {
        (_simulator, _policy, _seller) = (simulator, simulator.Policy, simulator.Policy.NewSeller());
        CheckedMarket market = _policy.Market;
        if (_policy.Order == ArrivalOrder.Any && _policy.Queue.Length > 1)
            (_turns, _served) = (new BuyerKind[market.BuyerCount], new int[market.Kinds.Length]);
        (_stocks, _outcomes) = (new int[(_turns is null ? mostSales : 1) * _policy.Layout.Full.Length], new double[mostSales]);
        _shortlist = new int[mostSales];
        (_purchases, TotalSold, MaxSold) = (
            new Purchase?[market.MostItems + 1],
            new long[market.Supplies.Length],
            new int[market.Supplies.Length]
        );
        foreach (BuyerKind kind in _policy.Queue)
            _purchases[kind.Items.Length] ??= new Purchase(kind.Items.Length);

        // This thread goes on to build offers that all threads read. They must not share a cache line with what it writes at every visit.
        GC.KeepAlive(new byte[CacheLineBytes]);
    }

    private enum Stream : ulong
    {
        Values,
        Coins,
        Order,
    }

    public long[] TotalSold { get; }

    public int[] MaxSold { get; }

    public Tally Play(int firstTrial, int trials)
    {
        Span<double> outcomes = _outcomes.AsSpan(0, trials);
        outcomes.Clear();
        int together = _turns is null ? trials : 1;
        for (int trial = 0; trial < trials; trial += together)
            PlayTogether(firstTrial + trial, outcomes.Slice(trial, together));
        return Tally.Of(outcomes);
    }

    private void PlayTogether(int firstTrial, Span<double> outcomes)
    {
        ReadOnlySpan<int> full = _policy.Layout.Full;
        Span<int> stocks = _stocks.AsSpan(0, outcomes.Length * full.Length);
        for (int sale = 0; sale < outcomes.Length; sale++)
            full.CopyTo(stocks[(sale * full.Length)..]);
        ISaleObserver? observer = _simulator.Observe?.Invoke(firstTrial);
        _seller.Restart();
        Restart(_coins, Stream.Coins, firstTrial, 0);
        foreach (BuyerKind kind in _turns is null ? _policy.Queue : Shuffle(_turns, firstTrial))
        {
            for (int turn = 0; turn < (_turns is null ? kind.Count : 1); turn++)
                PlayTurn(kind, _turns is null ? turn : _served[kind.Index]++, firstTrial, stocks, outcomes, observer);
        }

        observer?.AfterSales(stocks, outcomes);
        for (int sale = 0; sale < outcomes.Length; sale++)
        {
            for (int item = 0; item < TotalSold.Length; item++)
            {
                int sold = _policy.Market.Supplies[item] - _policy.Layout.Left(stocks[(sale * full.Length)..], item);
                (TotalSold[item], MaxSold[item]) = (TotalSold[item] + sold, Math.Max(MaxSold[item], sold));
            }
        }
    }

    private void PlayTurn(BuyerKind kind, int copy, int firstTrial, Span<int> stocks, Span<double> outcomes, ISaleObserver? observer)
    {
        try
        {
            if (!_seller.BeginTurn(kind, Moment.OfTurn(copy)) && observer is null)
                return;
            Restart(_random, Stream.Values, firstTrial, kind.FirstOrdinal + copy);
            Span<double> values = _draws.Draw(kind, _simulator.Truth?.Invoke(kind) ?? kind.Buyer.Values, outcomes.Length, _random);
            observer?.BeforeTurn(_seller, kind, Moment.OfTurn(copy), stocks, values);
            int listed = _seller.Shortlist(stocks, values, _shortlist.AsSpan(0, outcomes.Length));
            Serve(kind, _shortlist.AsSpan(0, listed), stocks, values, outcomes);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    // Kept apart from its callers, so that the compiler spends its budget for inlining on this loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Serve(BuyerKind kind, ReadOnlySpan<int> sales, Span<int> stocks, ReadOnlySpan<double> values, Span<double> outcomes)
    {
        int width = kind.Items.Length,
            slots = stocks.Length / outcomes.Length;
        Objective objective = _policy.Market.Objective;
        Purchase purchase = _purchases[width]!;
        bool paymentIsOutcome = objective == Objective.Revenue && kind.CostsToServe is null;
        foreach (int sale in sales)
        {
            ReadOnlySpan<double> bid = values.Slice(sale * width, width);
            _seller.Serve(stocks.Slice(sale * slots, slots), bid, _coins, purchase);
            outcomes[sale] += paymentIsOutcome ? purchase.Payment : kind.Outcome(objective, bid, purchase);
        }
    }

    private BuyerKind[] Shuffle(BuyerKind[] turns, int trial)
    {
        Restart(_random, Stream.Order, trial, 0);
        Array.Clear(_served);
        int placed = 0;
        foreach (BuyerKind kind in _policy.Queue)
        {
            for (int copy = 0; copy < kind.Count; copy++, placed++)
            {
                int other = _random.NextIndex(placed + 1);
                (turns[placed], turns[other]) = (turns[other], kind);
            }
        }

        return turns;
    }

    private void Restart(RandomSource random, Stream stream, int trial, long position) =>
        random.Restart(_simulator.Seed, ((ulong)trial << 2) | (ulong)stream, (ulong)position);
}
