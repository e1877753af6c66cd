using ExAnte.Engine.Buyers;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Running;

namespace ExAnte.Engine.Dynamic;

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
        Roster roster = policy.Roster;
        PriceSearcher[] searchers =
        [
            .. roster.Present.Where(member => CanImprove(roster, member)).Select(member => new PriceSearcher(member)),
        ];
        double[] usual = ClearingCosts(policy, searchers, workers);
        _ladders = new PriceCurve[]?[roster.Members.Length];
        workers.For(
            searchers.Length,
            at =>
            {
                PriceSearcher searcher = searchers[at];
                for (int sweep = 0; sweep < FinalSweeps; sweep++)
                    searcher.Sweep(usual);
                _ladders[searcher.Member.Index] =
                [
                    .. searcher.Member.Items.Select(
                        (item, local) =>
                            roster.IsScarce(item)
                                ? PriceLadder.Build(searcher, local, usual[item])
                                : new PriceCurve([searcher.BestPrice(local, usual[item])])
                    ),
                ];
            },
            Phase
        );
        _costs = new StockCosts(
            roster,
            (member, item) => _ladders[member.Index] is { } ladders ? cost => Gain(ladders[item], cost) : policy.GainOf(member, item),
            workers
        );
    }

    /// <summary>With one item, a best response at the stock's costs already is the best price.</summary>
    public static bool CanImprove(Roster roster, Member member) =>
        roster.Market.Objective == Objective.Revenue && member.Buyer is IPriceSearch && member.Items.Length > 1;

    /// <summary>The limit that keeps a market from better offers, if it has buyers who could get them and is past one.</summary>
    public static string? Obstacle(Roster roster)
    {
        long items = roster.Present.Where(member => CanImprove(roster, member)).Sum(member => (long)member.Items.Length);
        return items > MostSearchedItems
                ? $"the distinct buyers list {items:N0} items in all, past the limit of {MostSearchedItems:N0} for searching prices"
            : items > 0 && 2 * StockCosts.Cells(roster) > StockCosts.MostCells
                ? $"a second set of stock tables would pass the limit of {StockCosts.MostCells >> 17} MB"
            : null;
    }

    public bool Improves(Member member) => _ladders[member.Index] is not null;

    /// <summary>Writes the prices for a buyer at her turn and this stock.</summary>
    public void Price(Member member, int copy, ReadOnlySpan<int> stock, Span<double> scratch, Span<double> prices)
    {
        PriceCurve[] ladders = _ladders[member.Index]!;
        _costs.Read(member, copy, stock, scratch);
        for (int item = 0; item < prices.Length; item++)
            prices[item] = ladders[item][ladders[item].BestVertex(scratch[item])].Price;
    }

    private static double Gain(PriceCurve ladder, double cost) =>
        ladder[ladder.BestVertex(cost)] is var best ? best.Value - (cost * best.SaleChance) : 0;

    /// <summary>The costs at which the searched prices sell each item's supply on average.</summary>
    private static double[] ClearingCosts(DynamicPolicy policy, PriceSearcher[] searchers, Workers workers)
    {
        Roster roster = policy.Roster;
        double[] earned = new double[roster.Supplies.Length];
        foreach (var (member, local) in roster.Present.SelectMany(member => member.Items.Select((_, local) => (member, local))))
            earned[member.Items[local]] += member.Count * policy.Buyers[member.Index].Shares[local];
        double fallback = earned.Sum() / Math.Max(1, roster.Supplies.Sum(supply => (double)supply));
        PriceWalk walk = new(roster, [.. earned.Select((sum, item) => sum > 0 ? sum / roster.Supplies[item] : fallback)]);
        Member[] others = Array.FindAll(roster.Present, member => !CanImprove(roster, member));
        for (int round = 0; round < Rounds && walk.Precision > 2e-3; round++)
        {
            workers.Report(Phase, (double)round / Rounds);
            double[] costs = walk.Prices,
                demand = new double[costs.Length];
            workers.For(searchers.Length, at => searchers[at].Sweep(costs));
            foreach (
                var (member, sales) in searchers
                    .Select(searcher => (searcher.Member, searcher.Sales))
                    .Concat(others.Select(other => (other, Caps(policy, other, costs))))
            )
            {
                for (int local = 0; local < sales.Length; local++)
                    demand[member.Items[local]] += member.Count * sales[local];
            }

            walk.Step(demand);
        }

        return walk.Prices;
    }

    private static double[] Caps(DynamicPolicy policy, Member member, double[] costs)
    {
        double[] caps = new double[member.Items.Length];
        policy.Buyers[member.Index].Responder.BestResponse(Array.ConvertAll(member.Items, item => costs[item] / member.Alpha), caps);
        return caps;
    }
}
