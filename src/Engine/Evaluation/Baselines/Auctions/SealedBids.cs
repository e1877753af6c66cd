using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.Auctions;

/// <summary>Sees all the values of a simulated one-item sale, and gives the units to the highest scores above zero.</summary>
/// <param name="market">The market.</param>
/// <param name="score">What one unit adds when a kind with this value gets it.</param>
/// <param name="ceiling">Every score's excess over this is taken off the total, whether it wins or not.</param>
internal sealed class SealedBids(CheckedMarket market, Func<BuyerKind, double, double> score, double ceiling = double.PositiveInfinity)
{
    private readonly int[] _units = Array.ConvertAll(market.Kinds, OneValue.MostUnits);
    private readonly int _supply = market.Supplies[0];

    /// <summary>Each trial's total, on the values that any policy meets under this seed.</summary>
    public double[] Play(int trials, ulong seed, Workers workers)
    {
        double[] totals = new double[trials];
        StaticPolicy closedShop = new(market, [double.PositiveInfinity]);
        if (_supply > 0)
            new Simulator(closedShop, trials, seed) { Observe = firstTrial => new BidCollector(this, totals, firstTrial) }.Run(workers);
        return totals;
    }

    private void Enter(Book book, BuyerKind kind, double value)
    {
        int units = _units[kind.Index];
        double worth = units == 0 ? 0 : score(kind, value);
        kind.Require(double.IsFinite(worth), "its BundleValue is not a number");
        if (worth <= 0)
            return;

        // A winner counts up to the ceiling, and a loser's excess is taken off, so that no huge score is added and taken away again.
        book.Winners.Enqueue(units, worth);
        book.Units += units;
        while (book.Units > _supply && book.Winners.TryDequeue(out int held, out double least))
        {
            int lost = (int)Math.Min(held, book.Units - _supply);
            book.Units -= lost;
            book.LostExcess += lost * Math.Max(0, least - ceiling);
            if (lost < held)
                book.Winners.Enqueue(held - lost, least);
        }
    }

    private double Total(Book book) =>
        book.Winners.UnorderedItems.Sum(winner => winner.Element * Math.Min(winner.Priority, ceiling)) - book.LostExcess;

    private sealed class Book
    {
        public PriorityQueue<int, double> Winners { get; } = new();

        public long Units { get; set; }

        public double LostExcess { get; set; }
    }

    private sealed class BidCollector(SealedBids auction, double[] totals, int firstTrial) : ISaleObserver
    {
        private readonly List<Book> _books = [];

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
        {
            while (_books.Count < values.Length)
                _books.Add(new Book());
            for (int sale = 0; sale < values.Length; sale++)
                auction.Enter(_books[sale], kind, values[sale]);
        }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes)
        {
            for (int sale = 0; sale < _books.Count; sale++)
                totals[firstTrial + sale] = auction.Total(_books[sale]);
        }
    }
}
