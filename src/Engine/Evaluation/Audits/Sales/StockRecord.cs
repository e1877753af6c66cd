using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>The stocks of her own items that one turn met in independent sales of truthful buyers.</summary>
internal sealed class StockRecord(Turn turn, int[] slots, int sales)
{
    private const int MostKeptCounts = 20_000_000;

    private readonly int[] _counts = new int[sales * slots.Length];

    public Turn Turn => turn;

    public int Sales => sales;

    /// <summary>
    /// Plays up to so many sales in the queue's order. Where any order may come, that is one of them, and every promise holds for each.
    /// </summary>
    public static StockRecord[] Take(ISalePolicy policy, Turn[] turns, int sales, ulong seed, Workers workers)
    {
        int[][] slots = Array.ConvertAll(turns, turn => TurnObserver.SlotsOf(policy.Layout, turn.Kind));
        sales = Math.Clamp(MostKeptCounts / Math.Max(1, slots.Sum(own => own.Length)), 1, sales);
        StockRecord[] records = [.. turns.Select((turn, at) => new StockRecord(turn, slots[at], sales))];
        Dictionary<Turn, StockRecord> byTurn = records.ToDictionary(record => record.Turn);
        new Simulator(new InListedOrder(policy), sales, seed)
        {
            Observe = firstTrial => new StockRecorder(byTurn, firstTrial),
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

    private void Keep(int sale, ReadOnlySpan<int> stock)
    {
        for (int at = 0; at < slots.Length; at++)
            _counts[(sale * slots.Length) + at] = stock[slots[at]];
    }

    private sealed class StockRecorder(Dictionary<Turn, StockRecord> records, int firstTrial) : TurnObserver
    {
        protected override void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
        {
            if (!records.TryGetValue(turn, out StockRecord? record))
                return;
            for (int sale = 0; sale < sales; sale++)
                record.Keep(firstTrial + sale, stocks[(sale * (stocks.Length / sales))..]);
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
