using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>The shape of the recursion: which items share a table, and who visits each table in which steps.</summary>
internal sealed class Schedule
{
    private readonly StockBlock[] _blockOfItem;
    private readonly StockDraw[]?[] _drawsOfProduct;
    private readonly HashSet<StockBlock> _joint = [];

    /// <param name="market">The market.</param>
    /// <param name="timeline">Its steps.</param>
    /// <param name="tops">For each item, the highest stock that has a state; zero for one that is taken never to run out.</param>
    /// <param name="joint">Sets of items whose tables are to know every buyer's rival items too.</param>
    public Schedule(CheckedMarket market, ITimeline timeline, int[] tops, IReadOnlyList<int[]> joint)
    {
        (Market, Timeline) = (market, timeline);
        _drawsOfProduct = new StockDraw[]?[market.ItemsAndProducts.Length];
        _blockOfItem = new StockBlock[tops.Length];
        Blocks.Add(new StockBlock(0, [], []));
        Array.Fill(_blockOfItem, Ample);
        foreach (int[] items in joint)
            _joint.Add(AddBlock(Array.FindAll(items, item => tops[item] > 0), tops));
        for (int item = 0; item < tops.Length; item++)
        {
            if (tops[item] > 0 && _blockOfItem[item] == Ample)
                AddBlock([item], tops);
        }

        VisitorOf = new Visitor[market.Kinds.Length];
        foreach (BuyerKind[] kinds in timeline.Stretches)
            AddStretch(kinds);
    }

    public CheckedMarket Market { get; }

    public ITimeline Timeline { get; }

    public List<StockBlock> Blocks { get; } = [];

    /// <summary>In the order of time.</summary>
    public List<(Visitor[] Visitors, Visit[] Visits, int Steps)> Stretches { get; } = [];

    /// <summary>For each kind that has buyers, at the kind's index.</summary>
    public Visitor[] VisitorOf { get; }

    public IEnumerable<Visitor> Visitors => Stretches.SelectMany(stretch => stretch.Visitors);

    public long Cells => Blocks.Sum(block => (block.Steps + 1L) * block.States);

    /// <summary>The block of everything that cannot run out.</summary>
    public StockBlock Ample => Blocks[0];

    public StockBlock BlockOf(int item) => _blockOfItem[item];

    private StockBlock AddBlock(int[] items, int[] tops)
    {
        StockBlock block = new(Blocks.Count, items, Array.ConvertAll(items, item => tops[item]));
        Blocks.Add(block);
        foreach (int item in items)
            _blockOfItem[item] = block;
        return block;
    }

    private void AddStretch(BuyerKind[] kinds)
    {
        Visitor[] visitors = Array.ConvertAll(kinds, kind => VisitorOf[kind.Index] = NewVisitor(kind));
        int steps = Timeline.StepsOf(kinds[0]);
        List<Visit> visits = [];
        var byBlock = visitors.SelectMany(visitor => visitor.Blocks, (visitor, block) => (visitor, block)).GroupBy(pair => pair.block);
        foreach (var pairs in byBlock)
        {
            Visit visit = new(pairs.Key, [.. pairs.Select(pair => pair.visitor)], pairs.Key.Steps, steps);
            visits.Add(visit);
            visit.Block.Visits.Add(visit);
            foreach (Visitor visitor in visit.Visitors)
                visitor.Visits.Add(visit);
        }

        Stretches.Add((visitors, [.. visits], steps));
    }

    private Visitor NewVisitor(BuyerKind kind)
    {
        StockDraw[][] draws = Array.ConvertAll(kind.Items, product =>
            _drawsOfProduct[product] ??= DrawsOf(Market.ItemsAndProducts[product])
        );
        StockBlock home = Ample;
        foreach (StockDraw[] ofProduct in draws)
        {
            foreach (StockDraw draw in ofProduct)
            {
                if (draw.Block == Ample || draw.Block == home)
                    continue;
                if (home != Ample)
                    return new(kind, draws, null);
                home = draw.Block;
            }
        }

        // A best offer of several items for each state is dear, so only a table that was chosen for it pays for that.
        bool isAffordable = draws.Length == 1 || home == Ample || _joint.Contains(home);
        return new(kind, draws, isAffordable ? home : null);
    }

    private StockDraw[] DrawsOf(Item product)
    {
        if (product.Supply == 0)
            return [Ample.ImpossibleDraw()];
        IEnumerable<ItemUse> scarce = product.Uses.Where(use => _blockOfItem[use.Item] != Ample);
        StockDraw[] draws = [.. scarce.GroupBy(use => _blockOfItem[use.Item]).Select(uses => uses.Key.DrawOf([.. uses]))];
        return draws.Length > 0 ? draws : [Ample.DrawOf([])];
    }
}
