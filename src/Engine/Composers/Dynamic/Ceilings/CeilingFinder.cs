using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Ceilings;

/// <summary>Proves a ceiling where the buyers' models allow it and the work is within its limit.</summary>
internal static class CeilingFinder
{
    private const int MostRounds = 20,
        LeastSteps = 500;
    private const double WorkOfAllRounds = 1e10,
        WorkOfOneRound = 6e9,
        WorkOfOfferedItem = 200,
        MostCells = 16 << 20;

    // Outer curves hold once each cap is raised by a hair, and sums round.
    private const double Slack = 1e-12;

    /// <summary>The most that buyers served one at a time can bring, before the salvage of the supply; or null.</summary>
    public static double? Find(CheckedMarket market, TableSizes sizes, KindOffers[] offers, double[] unitCosts)
    {
        // A linear program's responses are kept only for a few prices, so they may be too low.
        if (!Array.TrueForAll(market.Present, kind => kind.Buyer is IDirectBuyer) || TableSizes.CellsFor(market) > MostCells)
            return null;

        // Stock that shares its top state with less is taken never to run out.
        int[] tops = [.. sizes.Tops.Select((top, item) => top == market.Supplies[item] ? top : 0)];
        ITimeline? timeline = TimelineFor(market, sizes, tops);
        if (timeline is null)
            return null;
        Schedule schedule = new(market, timeline, tops, sizes.JointItems);
        double work = schedule.Blocks.SelectMany(block => block.Visits).Sum(WorkOf);
        if (schedule.Cells > MostCells || work > WorkOfOneRound)
            return null;

        var responses = new Responses[offers.Length];
        var spanning = new OuterGains?[offers.Length];
        foreach (Visitor visitor in schedule.Visitors)
        {
            BuyerKind kind = visitor.Kind;
            GuardedBuyer buyer = new(kind);
            responses[kind.Index] = new Responses(kind, buyer, 1 + buyer.Shortfall);
            if (visitor.Home is not null)
                continue;
            if (kind.Items.Length == 1)
                spanning[kind.Index] = new OuterGains(responses[kind.Index]);
            else if (offers[kind.Index].Book is { } book && kind.Buyer.Values is IndependentValues)
                spanning[kind.Index] = new OuterGains(book.Buyer, ClearingCosts.Of(kind, unitCosts));
            else
                return null;
        }

        int rounds = (int)Math.Clamp(WorkOfAllRounds / (2 * work), 1, MostRounds);
        return (1 + Slack) * new CeilingTables(schedule, responses, spanning).LeastTotal(rounds, unitCosts);
    }

    /// <summary>The ceiling holds for any steps, but is close only where each has less than one buyer for an item.</summary>
    private static ITimeline? TimelineFor(CheckedMarket market, TableSizes sizes, int[] tops)
    {
        if (market.Season is not { } season)
            return sizes.Timeline;
        double[] loads = new double[tops.Length];
        foreach (BuyerKind kind in market.Present)
        {
            IEnumerable<int> items = kind.Buyer.Items.SelectMany(product => product.Uses).Select(use => use.Item).Distinct();
            foreach (int item in items.Where(item => tops[item] > 0))
                loads[item] += kind.Expected;
        }

        double steps = Math.Max(LeastSteps, 2 * loads.Max());
        if (season.HasPeriods)
            steps = Math.Min(season.Length, Math.Max(steps, ((SeasonTimeline)sizes.Timeline).Count));
        return steps * (1 + tops.Sum(top => (double)top)) <= MostCells ? new SeasonTimeline(market, (int)steps) : null;
    }

    private static double WorkOf(Visit visit)
    {
        static double PerCell(Visitor visitor) =>
            visitor.Home is not null && visitor.Draws.Length > 1 ? WorkOfOfferedItem * visitor.Draws.Length : TableSizes.ResponseWork;
        return (double)visit.Steps * visit.Block.States * visit.Visitors.Sum(PerCell);
    }
}
