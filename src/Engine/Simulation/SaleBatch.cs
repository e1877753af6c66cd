using System.Runtime.CompilerServices;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Failures;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Simulation;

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
    private readonly Member[]? _turns;
    private readonly int[] _served = [];

    public SaleBatch(Simulator simulator, int mostSales)
    {
        (_simulator, _policy, _seller) = (simulator, simulator.Policy, simulator.Policy.NewSeller());
        Roster roster = _policy.Roster;
        if (_policy.Order == ArrivalOrder.Any && _policy.Queue.Length > 1)
            (_turns, _served) = (new Member[roster.BuyerCount], new int[roster.Members.Length]);
        (_stocks, _outcomes) = (new int[(_turns is null ? mostSales : 1) * _policy.Shelves.Full.Length], new double[mostSales]);
        _shortlist = new int[mostSales];
        (_purchases, TotalSold, MaxSold) = (
            new Purchase?[roster.MostItems + 1],
            new long[roster.Supplies.Length],
            new int[roster.Supplies.Length]
        );
        foreach (Member member in _policy.Queue)
            _purchases[member.Items.Length] ??= new Purchase(member.Items.Length);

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
        ReadOnlySpan<int> full = _policy.Shelves.Full;
        Span<int> stocks = _stocks.AsSpan(0, outcomes.Length * full.Length);
        for (int sale = 0; sale < outcomes.Length; sale++)
            full.CopyTo(stocks[(sale * full.Length)..]);
        ISaleObserver? observer = _simulator.Observe?.Invoke(firstTrial);
        _seller.Restart();
        Restart(_coins, Stream.Coins, firstTrial, 0);
        foreach (Member member in _turns is null ? _policy.Queue : Shuffle(_turns, firstTrial))
        {
            for (int turn = 0; turn < (_turns is null ? member.Count : 1); turn++)
                PlayTurn(member, _turns is null ? turn : _served[member.Index]++, firstTrial, stocks, outcomes, observer);
        }

        observer?.AfterSales(stocks, outcomes);
        for (int sale = 0; sale < outcomes.Length; sale++)
        {
            for (int item = 0; item < TotalSold.Length; item++)
            {
                int sold = _policy.Roster.Supplies[item] - _policy.Shelves.Left(stocks[(sale * full.Length)..], item);
                (TotalSold[item], MaxSold[item]) = (TotalSold[item] + sold, Math.Max(MaxSold[item], sold));
            }
        }
    }

    private void PlayTurn(Member member, int copy, int firstTrial, Span<int> stocks, Span<double> outcomes, ISaleObserver? observer)
    {
        try
        {
            if (!_seller.BeginTurn(member, copy) && observer is null)
                return;
            Restart(_random, Stream.Values, firstTrial, member.FirstOrdinal + copy);
            Span<double> values = _draws.Draw(member, _simulator.Truth?.Invoke(member) ?? member.Buyer.Values, outcomes.Length, _random);
            observer?.BeforeTurn(_seller, member, stocks, values);
            int listed = _seller.Shortlist(stocks, values, _shortlist.AsSpan(0, outcomes.Length));
            Serve(member, _shortlist.AsSpan(0, listed), stocks, values, outcomes);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(member.Group, error);
        }
    }

    // Kept apart from its callers, so that the compiler spends its budget for inlining on this loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Serve(Member member, ReadOnlySpan<int> sales, Span<int> stocks, ReadOnlySpan<double> values, Span<double> outcomes)
    {
        int width = member.Items.Length,
            slots = stocks.Length / outcomes.Length;
        Objective objective = _policy.Roster.Market.Objective;
        Purchase purchase = _purchases[width]!;
        bool paymentIsOutcome = objective == Objective.Revenue && member.CostsToServe is null;
        foreach (int sale in sales)
        {
            ReadOnlySpan<double> bid = values.Slice(sale * width, width);
            _seller.Serve(stocks.Slice(sale * slots, slots), bid, _coins, purchase);
            outcomes[sale] += paymentIsOutcome ? purchase.Payment : member.Outcome(objective, bid, purchase);
        }
    }

    private Member[] Shuffle(Member[] turns, int trial)
    {
        Restart(_random, Stream.Order, trial, 0);
        Array.Clear(_served);
        int placed = 0;
        foreach (Member member in _policy.Queue)
        {
            for (int copy = 0; copy < member.Count; copy++, placed++)
            {
                int other = _random.NextIndex(placed + 1);
                (turns[placed], turns[other]) = (turns[other], member);
            }
        }

        return turns;
    }

    private void Restart(RandomSource random, Stream stream, int trial, long position) =>
        random.Restart(_simulator.Seed, ((ulong)trial << 2) | (ulong)stream, (ulong)position);
}
