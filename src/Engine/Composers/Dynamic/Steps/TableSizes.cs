using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>
/// Decides how fine the tables are. Work is counted, in rough nanoseconds, and never timed, so a market has one plan everywhere.
/// </summary>
internal sealed class TableSizes
{
    /// <summary>The memory limit of all tables, at 8 bytes a cell.</summary>
    public const long MostCells = 64L << 20;

    /// <summary>The work of one best response for one item.</summary>
    public const double ResponseWork = 60;

    private const int UsualSteps = 500,
        LeastSteps = 40,
        MostSinglePeriods = 5_000;
    private const double WorkOfOneFill = 4e9,
        JointWork = 1.5e9,
        WorkOfOfferedItem = 300,
        MostJointCells = 4 << 20;

    private readonly CheckedMarket _market;

    public TableSizes(CheckedMarket market, bool joinsItems)
    {
        _market = market;
        Tops = [.. market.Items.Select(item => TopOf(item.Index))];
        Timeline = market.Season is { } season ? new SeasonTimeline(market, StepsFor(season)) : new ListedTimeline(market);
        JointItems = joinsItems ? ChooseJointItems() : [];
    }

    /// <summary>For each item, the highest stock that has a state; zero for one that cannot run out.</summary>
    public int[] Tops { get; }

    public ITimeline Timeline { get; }

    /// <summary>The sets of items that buyers tie together, as far as their joint stocks are few enough for one table each.</summary>
    public List<int[]> JointItems { get; }

    /// <summary>With a table for each item.</summary>
    public static double CellsFor(CheckedMarket market)
    {
        if (market.Season is null)
            return market.Items.Where(item => market.IsScarce(item.Index)).Sum(item => (double)market.Interested[item.Index] * item.Supply);
        TableSizes sizes = new(market, joinsItems: false);
        return (((SeasonTimeline)sizes.Timeline).Count + 1.0) * sizes.Tops.Sum(top => (double)top);
    }

    private List<int[]> ChooseJointItems()
    {
        List<int[]> chosen = [];
        double work = 0;
        double cells = 0;
        foreach (Cluster cluster in Clusters().OrderBy(cluster => cluster.Work))
        {
            if (work + cluster.Work > JointWork || cells + cluster.Cells > MostJointCells)
                continue;

            // In a joint table, two things sold together can cost more than the sum of their costs.
            if (!Array.TrueForAll(cluster.Kinds, TakesOneScarceAtMost))
                continue;
            work += cluster.Work;
            cells += cluster.Cells;
            chosen.Add(cluster.Items);
        }

        return chosen;
    }

    private bool TakesOneScarceAtMost(BuyerKind kind)
    {
        int scarce = kind.Buyer.Items.Count(product => product.Uses.Any(use => Tops[use.Item] > 0));
        return scarce <= 1 || kind.TakesOneAtMost;
    }

    private IEnumerable<int> ScarceItemsOf(BuyerKind kind) =>
        kind.Buyer.Items.SelectMany(product => product.Uses).Select(use => use.Item).Where(item => Tops[item] > 0);

    private List<Cluster> Clusters()
    {
        int[] leaders = [.. Enumerable.Range(0, Tops.Length)];
        int LeaderOf(int item)
        {
            while (leaders[item] != item)
                item = leaders[item] = leaders[leaders[item]];
            return item;
        }

        List<(BuyerKind Kind, int Item)> visitors = [];
        foreach (BuyerKind kind in _market.Present)
        {
            int[] items = [.. ScarceItemsOf(kind)];
            foreach (int item in items)
                leaders[LeaderOf(item)] = LeaderOf(items[0]);
            if (items.Length > 0)
                visitors.Add((kind, items[0]));
        }

        ILookup<int, int> itemsOf = Enumerable.Range(0, Tops.Length).ToLookup(LeaderOf);
        return
        [
            .. visitors
                .GroupBy(pair => LeaderOf(pair.Item), pair => pair.Kind)
                .Select(kinds => Measure([.. itemsOf[kinds.Key]], [.. kinds])),
        ];
    }

    private Cluster Measure(int[] items, BuyerKind[] kinds)
    {
        if (items.Length == 1 && Array.TrueForAll(kinds, kind => kind.Items.Length == 1))
            return new(items, kinds, 0, 0);
        double states = items.Aggregate(1.0, (product, item) => product * (Tops[item] + 1));
        double steps = Timeline is SeasonTimeline season ? season.Count : kinds.Sum(kind => (double)Timeline.StepsOf(kind));
        double WorkOf(BuyerKind kind) => kind.Items.Length == 1 ? ResponseWork : WorkOfOfferedItem * kind.Items.Length;
        return new(items, kinds, states * kinds.Sum(kind => Timeline.StepsOf(kind) * WorkOf(kind)), states * steps);
    }

    private int TopOf(int item)
    {
        if (!_market.IsScarce(item))
            return 0;
        int supply = _market.Supplies[item];
        if (_market.Season is null || _market.GreatestDemands[item] > 1)
            return supply;

        // Stock beyond any likely demand shares the top state. That understates its worth, so the guarantee stands.
        double demand = _market.ExpectedBuyers;
        return (int)Math.Min(supply, demand + (8 * Math.Sqrt(demand)) + 16);
    }

    private int StepsFor(Season season)
    {
        double work = 1;
        foreach (BuyerKind kind in _market.Present)
        {
            int[] items = [.. ScarceItemsOf(kind)];
            work += items.Sum(item => Tops[item] * (items.Length == 1 ? ResponseWork : ResponseWork / 2));
        }

        double affordable = Math.Min(WorkOfOneFill / work, 0.9 * MostCells / Math.Max(1, Tops.Sum(top => (double)top)));
        if (season.HasPeriods && season.Length <= Math.Min(affordable, MostSinglePeriods))
            return (int)season.Length;
        return (int)Math.Clamp(affordable, LeastSteps, UsualSteps);
    }

    private sealed record Cluster(int[] Items, BuyerKind[] Kinds, double Work, double Cells);
}
