namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>Items that share one table, which has a state for each of their joint stocks. Most blocks hold one item.</summary>
/// <remarks>The block of no items has one state. It collects what is earned from stock that cannot run out.</remarks>
internal sealed class StockBlock
{
    private readonly int[] _tops;
    private readonly int[] _strides;

    /// <summary>Takes, for each item, the highest stock that has a state of its own.</summary>
    public StockBlock(int index, int[] items, int[] tops)
    {
        (Index, Items, _tops) = (index, items, tops);
        _strides = new int[items.Length];
        for (int at = 0; at < items.Length; at++)
        {
            _strides[at] = States;
            States *= tops[at] + 1;
        }
    }

    public int Index { get; }

    public int[] Items { get; }

    /// <summary>The last state is the full stock.</summary>
    public int States { get; } = 1;

    /// <summary>The distinct ways in which products take from it.</summary>
    public List<StockDraw> Draws { get; } = [];

    /// <summary>In the order of time.</summary>
    public List<Visit> Visits { get; } = [];

    /// <summary>Its table has a row before each step of each visit, and a last one of zeros.</summary>
    public int Steps => Visits.Count == 0 ? 0 : Visits[^1].FirstRow + Visits[^1].Steps;

    public int StateOf(ReadOnlySpan<int> stock)
    {
        int state = 0;
        for (int at = 0; at < Items.Length; at++)
            state += Math.Min(stock[Items[at]], _tops[at]) * _strides[at];
        return state;
    }

    /// <summary>The units of its item at this position that a state stands for.</summary>
    public int Level(int state, int at) => state / _strides[at] % (_tops[at] + 1);

    /// <summary>How far apart two states are that differ by one unit of its item at this position.</summary>
    public int Stride(int at) => _strides[at];

    /// <summary>Takes only uses of its own items.</summary>
    public StockDraw DrawOf(ItemUse[] uses)
    {
        int[] units = Array.ConvertAll(Items, item => Array.Find(uses, use => use.Item == item).Units);
        int shift = units.Zip(_strides, (count, stride) => count * stride).Sum();
        return Draws.Find(draw => draw.Shift == shift) ?? Add(shift, Items.Length > 1 ? StatesHolding(units) : null);
    }

    /// <summary>For a product that the supply could never make.</summary>
    public StockDraw ImpossibleDraw() => Draws.Find(draw => draw.Shift == States) ?? Add(States, null);

    private StockDraw Add(int shift, bool[]? holding)
    {
        Draws.Add(new(this, Draws.Count, shift, holding));
        return Draws[^1];
    }

    private bool[] StatesHolding(int[] units)
    {
        bool[] holding = new bool[States];
        for (int state = 0; state < States; state++)
        {
            holding[state] = true;
            for (int at = 0; at < units.Length; at++)
                holding[state] &= Level(state, at) >= units[at];
        }

        return holding;
    }
}
