using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>
/// Prices that allow for competition between items, and value the stock by what real prices earn rather than by the benchmark.
/// </summary>
/// <remarks>They are only proposals. The seller makes one only where its profit provably keeps the guarantee.</remarks>
internal sealed class BetterOffers
{
    /// <summary>The most items to search prices for, counted over all distinct buyers.</summary>
    public const int MostSearchedItems = 4_000;

    private const string Phase = "Searching for better prices";
    private const int Rounds = 30,
        FinalSweeps = 4;

    private readonly PriceCurve[]?[] _ladders;
    private readonly StockCosts _costs;

    public BetterOffers(DynamicPolicy policy, Workers workers)
    {
        CheckedMarket market = policy.Market;
        PriceSearcher[] searchers =
        [
            .. market.Present.Where(kind => CanImprove(market, kind)).Select(kind => new PriceSearcher(kind)),
        ];
        double[] usual = ClearingCosts(policy, searchers, workers);
        _ladders = new PriceCurve[]?[market.Kinds.Length];
        workers.For(
            searchers.Length,
            at =>
            {
                PriceSearcher searcher = searchers[at];
                for (int sweep = 0; sweep < FinalSweeps; sweep++)
                    searcher.Sweep(usual);
                _ladders[searcher.Kind.Index] =
                [
                    .. searcher.Kind.Items.Select(
                        (item, local) =>
                            market.IsScarce(item)
                                ? PriceLadder.Build(searcher, local, usual[item])
                                : new PriceCurve([searcher.BestPrice(local, usual[item])])
                    ),
                ];
            },
            Phase
        );
        _costs = new StockCosts(
            market,
            (kind, item) => _ladders[kind.Index] is { } ladders ? cost => Gain(ladders[item], cost) : policy.GainOf(kind, item),
            workers
        );
    }

    /// <summary>With one item, a best response at the stock's costs already is the best price.</summary>
    public static bool CanImprove(CheckedMarket market, BuyerKind kind) =>
        market.Objective == Objective.Revenue && kind.Buyer is IPriceSearch && kind.Items.Length > 1;

    /// <summary>The limit that keeps a market from better offers, if it has buyers who could get them and is past one.</summary>
    public static string? Obstacle(CheckedMarket market)
    {
        long items = market.Present.Where(kind => CanImprove(market, kind)).Sum(kind => (long)kind.Items.Length);
        return items > MostSearchedItems
                ? $"the distinct buyers list {items:N0} items in all, past the limit of {MostSearchedItems:N0} for searching prices"
            : items > 0 && 2 * StockCosts.Cells(market) > StockCosts.MostCells
                ? $"a second set of stock tables would pass the limit of {StockCosts.MostCells >> 17} MB"
            : null;
    }

    public bool Improves(BuyerKind kind) => _ladders[kind.Index] is not null;

    /// <summary>Writes the prices for a buyer at her turn and this stock.</summary>
    public void Price(BuyerKind kind, int copy, ReadOnlySpan<int> stock, Span<double> scratch, Span<double> prices)
    {
        PriceCurve[] ladders = _ladders[kind.Index]!;
        _costs.Read(kind, copy, stock, scratch);
        for (int item = 0; item < prices.Length; item++)
            prices[item] = ladders[item][ladders[item].BestVertex(scratch[item])].Price;
    }

    private static double Gain(PriceCurve ladder, double cost) =>
        ladder[ladder.BestVertex(cost)] is var best ? best.Value - (cost * best.SaleChance) : 0;

    /// <summary>The costs at which the searched prices sell each item's supply on average.</summary>
    private static double[] ClearingCosts(DynamicPolicy policy, PriceSearcher[] searchers, Workers workers)
    {
        CheckedMarket market = policy.Market;
        double[] earned = new double[market.Supplies.Length];
        foreach (var (kind, local) in market.Present.SelectMany(kind => kind.Items.Select((_, local) => (kind, local))))
            earned[kind.Items[local]] += kind.Count * policy.Buyers[kind.Index].Shares[local];
        double fallback = earned.Sum() / Math.Max(1, market.Supplies.Sum(supply => (double)supply));
        PriceWalk walk = new(market, [.. earned.Select((sum, item) => sum > 0 ? sum / market.Supplies[item] : fallback)]);
        BuyerKind[] others = Array.FindAll(market.Present, kind => !CanImprove(market, kind));
        for (int round = 0; round < Rounds && walk.Precision > 2e-3; round++)
        {
            workers.Report(Phase, (double)round / Rounds);
            double[] costs = walk.Prices,
                demand = new double[costs.Length];
            workers.For(searchers.Length, at => searchers[at].Sweep(costs));
            foreach (
                var (kind, sales) in searchers
                    .Select(searcher => (searcher.Kind, searcher.Sales))
                    .Concat(others.Select(other => (other, Caps(policy, other, costs))))
            )
            {
                for (int local = 0; local < sales.Length; local++)
                    demand[kind.Items[local]] += kind.Count * sales[local];
            }

            walk.Step(demand);
        }

        return walk.Prices;
    }

    private static double[] Caps(DynamicPolicy policy, BuyerKind kind, double[] costs)
    {
        double[] caps = new double[kind.Items.Length];
        policy.Buyers[kind.Index].Responder.BestResponse(Array.ConvertAll(kind.Items, item => costs[item] / kind.Alpha), caps);
        return caps;
    }
}
