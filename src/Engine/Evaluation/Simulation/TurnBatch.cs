using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>
/// Plays sales to buyers who are listed with their counts. In a listed order the sales go through the turns side by side, so that each
/// turn's rules and draws are prepared once. Where any order may come, each sale draws its own.
/// </summary>
internal sealed class TurnBatch : SaleBatch
{
    private readonly ValueDraws _draws = new();
    private readonly RandomSource _random = new(0);
    private readonly int[] _stocks;
    private readonly int[] _shortlist;

    // Only where each sale draws its own order: everyone's turn, and how many of each kind have had theirs.
    private readonly BuyerKind[]? _shuffled;
    private readonly int[] _served = [];

    public TurnBatch(Simulator simulator, int mostSales)
        : base(simulator, mostSales)
    {
        if (Policy.Order == ArrivalOrder.Any && Policy.Queue.Length > 1)
        {
            _shuffled = new BuyerKind[Policy.Market.BuyerCount];
            _served = new int[Policy.Market.Kinds.Length];
        }

        _stocks = new int[(_shuffled is null ? mostSales : 1) * Policy.Layout.Full.Length];
        _shortlist = new int[mostSales];
    }

    protected override void Play(int firstTrial, Span<double> outcomes)
    {
        if (_shuffled is null)
        {
            PlayListed(firstTrial, outcomes);
            return;
        }

        for (int sale = 0; sale < outcomes.Length; sale++)
            PlayShuffled(_shuffled, firstTrial + sale, outcomes.Slice(sale, 1));
    }

    private void PlayListed(int firstTrial, Span<double> outcomes)
    {
        Span<int> stocks = _stocks.AsSpan(0, outcomes.Length * Policy.Layout.Full.Length);
        ISaleObserver? observer = Open(firstTrial, outcomes.Length, stocks);
        foreach (BuyerKind kind in Policy.Queue)
        {
            for (int copy = 0; copy < kind.Count; copy++)
                PlayTurn(kind, copy, firstTrial, stocks, outcomes, observer);
        }

        Close(stocks, outcomes, observer);
    }

    private void PlayShuffled(BuyerKind[] turns, int trial, Span<double> outcome)
    {
        ISaleObserver? observer = Open(trial, 1, _stocks);
        Shuffle(turns, trial);
        Array.Clear(_served);
        foreach (BuyerKind kind in turns)
            PlayTurn(kind, _served[kind.Index]++, trial, _stocks, outcome, observer);
        Close(_stocks, outcome, observer);
    }

    private void PlayTurn(BuyerKind kind, int copy, int firstTrial, Span<int> stocks, Span<double> outcomes, ISaleObserver? observer)
    {
        try
        {
            if (!Seller.BeginTurn(kind, Moment.OfTurn(copy)) && observer is null)
                return;
            _random.Restart(Simulator.Seed, Label(Stream.Values, firstTrial), (ulong)(kind.FirstOrdinal + copy));
            Span<double> values = _draws.Draw(kind, Simulator.Truth?.Invoke(kind) ?? kind.Buyer.Values, outcomes.Length, _random);
            observer?.BeforeTurn(Seller, kind, Moment.OfTurn(copy), stocks, values);
            int listed = Seller.Shortlist(stocks, values, Coins, _shortlist.AsSpan(0, outcomes.Length));
            ServeAll(kind, _shortlist.AsSpan(0, listed), stocks, values, outcomes);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    // Kept apart from its callers, so that the compiler spends its budget for inlining on this loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ServeAll(BuyerKind kind, ReadOnlySpan<int> sales, Span<int> stocks, ReadOnlySpan<double> values, Span<double> outcomes)
    {
        int width = kind.Items.Length;
        int slots = stocks.Length / outcomes.Length;
        foreach (int sale in sales)
            outcomes[sale] += Serve(kind, stocks.Slice(sale * slots, slots), values.Slice(sale * width, width));
    }

    private void Shuffle(BuyerKind[] turns, int trial)
    {
        _random.Restart(Simulator.Seed, Label(Stream.Order, trial), 0);
        int placed = 0;
        foreach (BuyerKind kind in Policy.Queue)
        {
            for (int copy = 0; copy < kind.Count; copy++, placed++)
            {
                int other = _random.NextIndex(placed + 1);
                turns[placed] = turns[other];
                turns[other] = kind;
            }
        }
    }
}
