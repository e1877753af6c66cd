using System.Runtime.CompilerServices;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>Plays one batch of sales after another, and keeps count of what they sell. It belongs to one thread.</summary>
internal abstract class SaleBatch
{
    private const int CacheLineBytes = 128;

    private readonly Purchase?[] _purchases;
    private readonly double[] _outcomes;
    private readonly Objective _objective;

    protected SaleBatch(Simulator simulator, int mostSales)
    {
        Simulator = simulator;
        Policy = simulator.Policy;
        Seller = Policy.NewSeller();
        CheckedMarket market = Policy.Market;
        TotalSold = new long[market.Supplies.Length];
        MaxSold = new int[market.Supplies.Length];
        _objective = market.Objective;
        _outcomes = new double[mostSales];
        _purchases = new Purchase?[market.MostItems + 1];
        foreach (BuyerKind kind in Policy.Queue)
            _purchases[kind.Items.Length] ??= new Purchase(kind.Items.Length);

        // This thread goes on to build offers that all threads read. They must not share a cache line with what it writes at every visit.
        GC.KeepAlive(new byte[CacheLineBytes]);
    }

    protected enum Stream : ulong
    {
        Values,
        Coins,
        Order,
    }

    public long[] TotalSold { get; }

    public int[] MaxSold { get; }

    protected Simulator Simulator { get; }

    protected ISalePolicy Policy { get; }

    protected Seller Seller { get; }

    protected RandomSource Coins { get; } = new(0);

    private ReadOnlySpan<int> OpeningStock => Simulator.From is { } start ? start.Stock : Policy.Layout.Full;

    public Tally Play(int firstTrial, int trials)
    {
        Span<double> outcomes = _outcomes.AsSpan(0, trials);
        outcomes.Clear();
        Play(firstTrial, outcomes);
        if (Simulator.Record is { } record)
            outcomes.CopyTo(record.AsSpan(firstTrial));
        return Tally.Of(outcomes);
    }

    protected static ulong Label(Stream stream, int trial) => ((ulong)trial << 2) | (ulong)stream;

    protected abstract void Play(int firstTrial, Span<double> outcomes);

    /// <summary>Readies sales that are played side by side, and returns their observer.</summary>
    protected ISaleObserver? Open(int firstTrial, int sales, Span<int> stocks)
    {
        ReadOnlySpan<int> opening = OpeningStock;
        for (int sale = 0; sale < sales; sale++)
            opening.CopyTo(stocks[(sale * opening.Length)..]);
        ISaleObserver? observer = Simulator.Observe?.Invoke(firstTrial);
        Seller.Restart();
        Coins.Restart(Simulator.Seed, Label(Stream.Coins, firstTrial), 0);
        return observer;
    }

    /// <summary>Counts what those sales sold, and adds the items' cost and salvage to their outcomes.</summary>
    protected void Close(ReadOnlySpan<int> stocks, Span<double> outcomes, ISaleObserver? observer)
    {
        ReadOnlySpan<int> opening = OpeningStock;
        for (int item = 0; item < TotalSold.Length; item++)
        {
            Item stocked = Policy.Market.Items[item];
            int supply = Policy.Layout.Left(opening, item);
            for (int sale = 0; sale < outcomes.Length; sale++)
            {
                int left = Policy.Layout.Left(stocks[(sale * opening.Length)..], item);
                int sold = supply - left;
                TotalSold[item] += sold;
                MaxSold[item] = Math.Max(MaxSold[item], sold);
                outcomes[sale] += (stocked.Salvage * left) - (stocked.Cost * sold);
            }
        }

        observer?.AfterSales(stocks, outcomes);
    }

    /// <summary>Serves the buyer whose turn has begun, and returns what she adds to the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double Serve(BuyerKind kind, Span<int> stock, ReadOnlySpan<double> bid)
    {
        Purchase purchase = _purchases[bid.Length]!;
        Seller.Serve(stock, bid, Coins, purchase);
        bool paymentIsOutcome = _objective == Objective.Revenue && kind.CostsToServe is null;
        return paymentIsOutcome ? purchase.Payment : kind.Outcome(_objective, bid, purchase);
    }
}
