using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>The stocks that one turn met in independent sales of truthful buyers.</summary>
internal sealed class StockRecord(Turn turn, int[] slots, int sales)
{
    private const int MostKeptCounts = 20_000_000,
        MostSlotsKeptWhole = 256;

    private readonly int[] _counts = new int[sales * slots.Length];

    public Turn Turn => turn;

    public int Sales => sales;

    /// <summary>
    /// Plays up to so many sales in the queue's order. Where any order may come, that is one of them, and every promise holds for each.
    /// The turns of a season must be in order of time.
    /// </summary>
    public static StockRecord[] Take(ISalePolicy policy, Turn[] turns, int sales, ulong seed, Workers workers)
    {
        int[][] slots = Array.ConvertAll(turns, turn => SlotsFor(policy.Layout, turn.Kind));
        sales = Math.Clamp(MostKeptCounts / Math.Max(1, slots.Sum(own => own.Length)), 1, sales);
        StockRecord[] records = [.. turns.Select((turn, at) => new StockRecord(turn, slots[at], sales))];
        Dictionary<Turn, StockRecord> byTurn = records.ToDictionary(record => record.Turn);
        new Simulator(new InListedOrder(policy), sales, seed)
        {
            Observe = first => policy.Market.Season is null ? new TurnRecorder(byTurn, first) : new SeasonRecorder(records, first),
        }.Run(workers);
        return records;
    }

    /// <summary>Writes what she met in one sale into a whole stock.</summary>
    public void Restore(int sale, Span<int> stock)
    {
        for (int at = 0; at < slots.Length; at++)
            stock[slots[at]] = _counts[(sale * slots.Length) + at];
    }

    /// <summary>One sale for each different stock, the fullest first.</summary>
    public int[] DistinctSales() =>
        [
            .. _counts
                .Chunk(slots.Length)
                .Index()
                .DistinctBy(sale => string.Join(' ', sale.Item))
                .OrderByDescending(sale => sale.Item.Sum(units => (long)units))
                .Select(sale => sale.Index),
        ];

    /// <summary>Her offer can follow other items' stock, so a small stock is kept whole. Of a large one, only what she can use.</summary>
    private static int[] SlotsFor(StockLayout layout, BuyerKind kind)
    {
        if (layout.Full.Length <= MostSlotsKeptWhole)
            return [.. Enumerable.Range(0, layout.Full.Length)];
        IEnumerable<int> items = kind.Buyer.Items.SelectMany(named => named.Uses).Select(use => use.Item).Distinct();
        return [.. items.SelectMany(item => Enumerable.Range(layout.FirstSlot(item), layout.Bins[item].Count))];
    }

    private void Keep(int sale, ReadOnlySpan<int> stock)
    {
        for (int at = 0; at < slots.Length; at++)
            _counts[(sale * slots.Length) + at] = stock[slots[at]];
    }

    private sealed class TurnRecorder(Dictionary<Turn, StockRecord> records, int firstTrial) : ISaleObserver
    {
        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
        {
            if (!records.TryGetValue(new Turn(kind, moment), out StockRecord? record))
                return;
            int sales = values.Length / kind.Items.Length;
            for (int sale = 0; sale < sales; sale++)
                record.Keep(firstTrial + sale, stocks[(sale * (stocks.Length / sales))..]);
        }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) { }
    }

    /// <summary>The stock at a time is that which the next visitor meets, or that which is left at the end.</summary>
    private sealed class SeasonRecorder(StockRecord[] records, int trial) : ISaleObserver
    {
        private int _next;

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) =>
            KeepUpTo(moment.Time, stocks);

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => KeepUpTo(double.PositiveInfinity, stocks);

        private void KeepUpTo(double time, ReadOnlySpan<int> stock)
        {
            while (_next < records.Length && records[_next].Turn.Moment.Time <= time)
                records[_next++].Keep(trial, stock);
        }
    }

    private sealed class InListedOrder(ISalePolicy policy) : ISalePolicy
    {
        public CheckedMarket Market => policy.Market;

        public ArrivalOrder Order => ArrivalOrder.Listed;

        public BuyerKind[] Queue => policy.Queue;

        public StockLayout Layout => policy.Layout;

        public Seller NewSeller() => policy.NewSeller();
    }
}
