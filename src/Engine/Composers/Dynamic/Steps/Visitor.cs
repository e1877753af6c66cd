using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>A kind of buyer as the tables see her.</summary>
/// <param name="kind">The kind.</param>
/// <param name="draws">For each of her items, what it takes from each block.</param>
/// <param name="home">The one block whose table knows all her costs, or null where she spans several.</param>
internal sealed class Visitor(BuyerKind kind, StockDraw[][] draws, StockBlock? home)
{
    public BuyerKind Kind => kind;

    public StockDraw[][] Draws => draws;

    /// <summary>
    /// At home she can be given her best offer for each state. Otherwise the tables count on one planned offer for each step.
    /// </summary>
    public StockBlock? Home => home;

    /// <summary>One for each of her <see cref="Blocks"/>.</summary>
    public List<Visit> Visits { get; } = [];

    /// <summary>The blocks whose tables count her gains.</summary>
    public IEnumerable<StockBlock> Blocks =>
        home is null ? draws.SelectMany(ofItem => ofItem).Select(draw => draw.Block).Distinct() : [home];

    /// <summary>The row of a block's table before her first step.</summary>
    public int FirstRow(StockBlock block)
    {
        foreach (Visit visit in Visits)
        {
            if (visit.Block == block)
                return visit.FirstRow;
        }

        throw new InvalidOperationException($"'{kind.Name}' does not visit that block.");
    }
}
