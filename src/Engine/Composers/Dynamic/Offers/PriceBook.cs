using System.Collections.Concurrent;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>A buyer's best offer as a function of her items' costs, and of nothing else. Threads share it.</summary>
/// <remarks>
/// Where the plan can afford it, every set of costs is searched. Failing that, costs are rounded to a grid whose cells are searched once.
/// With many items or many kinds of buyer, prices come from a rule of thumb. The sale chances are proven in each case.
/// </remarks>
internal sealed class PriceBook
{
    private const int MostGridItems = 4,
        BitsOfCell = 16,
        Closed = (1 << BitsOfCell) - 1,
        LeastLevels = 10,
        MostLevels = 96,
        MostKeptCells = 200_000;

    // The work of all books' searches, and of one search for each pair of items, in rough nanoseconds.
    private const double SearchWork = 1e9,
        WorkOfPair = 15e3;

    private static readonly double[] Rivalries = [0, 0.2, 0.4, 0.6, 0.8, 1];

    private readonly PricedBuyer _buyer;
    private readonly double _rivalry;
    private readonly bool _searchesAll;
    private readonly (double Cell, double Top)[]? _grid;
    private readonly ConcurrentDictionary<ulong, PlannedOffer>? _kept;
    private int _keptCount;

    /// <param name="buyer">The buyer.</param>
    /// <param name="usualCosts">Typical costs of her items.</param>
    /// <param name="questions">How many sets of costs the sale can bring.</param>
    /// <param name="books">How many books share the work.</param>
    public PriceBook(PricedBuyer buyer, double[] usualCosts, double questions, int books)
    {
        _buyer = buyer;
        _rivalry = Rivalries.MaxBy(rivalry => buyer.OfferAt(buyer.Guess(usualCosts, rivalry)).Profit(usualCosts));
        int items = usualCosts.Length;
        double searches = SearchWork / (WorkOfPair * items * items * books);

        // With few values a search is quick, and rounding the costs loses more.
        _searchesAll = questions <= searches * (buyer.HasFewValues ? 2 : 0.25);
        CanSearchOnce = searches >= 4;
        double levels = Math.Min(MostLevels, Math.Pow(4 * searches, 1.0 / items));
        if (_searchesAll || items > MostGridItems || levels < LeastLevels)
            return;
        _grid = [.. buyer.Choices.Select(choices => choices.Spread()).Select(spread => (1.5 * spread.Width / levels, spread.Top))];
        _kept = new();
    }

    public PricedBuyer Buyer => _buyer;

    private bool CanSearchOnce { get; }

    public PlannedOffer Best(ReadOnlySpan<double> costs)
    {
        if (_grid is null)
            return _buyer.OfferAt(_searchesAll ? _buyer.Search(costs, _rivalry) : _buyer.Guess(costs, _rivalry));
        ulong cell = 0;
        for (int item = 0; item < costs.Length; item++)
            cell |= (ulong)CellOf(item, costs[item]) << (BitsOfCell * item);
        if (_kept!.TryGetValue(cell, out PlannedOffer? offer))
            return offer;
        offer = SearchCell(cell);
        if (_keptCount < MostKeptCells && _kept.TryAdd(cell, offer))
            Interlocked.Increment(ref _keptCount);
        return offer;
    }

    /// <summary>For costs that are asked about once, and that much depends on.</summary>
    public PlannedOffer BestOnce(ReadOnlySpan<double> costs) =>
        CanSearchOnce ? _buyer.OfferAt(_buyer.Search(costs, _rivalry)) : Best(costs);

    /// <summary>Cells are even up to the top of her usual values, and then grow with the cost, as a heavy tail's margins do.</summary>
    private int CellOf(int item, double cost)
    {
        PriceChoices choices = _buyer.Choices[item];
        if (cost + choices.Outlay >= choices.Highest)
            return Closed;
        var (cell, top) = _grid![item];
        double stretched = cost <= top || top <= 0 ? cost : top * (1 + Math.Log(cost / top));
        return (int)Math.Min(Closed - 1, Math.Round(stretched / cell));
    }

    private PlannedOffer SearchCell(ulong cells)
    {
        double[] costs = new double[_grid!.Length];
        for (int item = 0; item < costs.Length; item++)
        {
            var (cell, top) = _grid[item];
            int level = (int)(cells >> (BitsOfCell * item)) & Closed;
            double stretched = level * cell;
            double cost = stretched <= top || top <= 0 ? stretched : top * Math.Exp((stretched / top) - 1);

            // Rounding up must not close an item that some cost in the cell leaves worth selling.
            PriceChoices choices = _buyer.Choices[item];
            double greatest = Math.Max(0, choices.Highest - choices.Outlay - (cell / 4));
            costs[item] = level == Closed ? IResponder.Prohibitive : Math.Min(cost, greatest);
        }

        return _buyer.OfferAt(_buyer.Search(costs, _rivalry));
    }
}
