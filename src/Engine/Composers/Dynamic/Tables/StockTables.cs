using ExAnte.Engine.Composers.Dynamic.Steps;

namespace ExAnte.Engine.Composers.Dynamic.Tables;

/// <summary>A number for each block, step and state: what the stock is worth, or how likely it is.</summary>
internal sealed class StockTables(Schedule schedule)
{
    private readonly double[]?[] _cells = new double[]?[schedule.Blocks.Count];

    /// <summary>The worth of the full stock before the first step.</summary>
    public double Total => schedule.Blocks.Sum(block => Row(block, 0)[^1]);

    /// <summary>The numbers before one of a block's steps. Its table is made on first use, by the thread that fills it.</summary>
    public Span<double> Row(StockBlock block, int row) =>
        (_cells[block.Index] ??= Zeros((block.Steps + 1) * block.States)).AsSpan(row * block.States, block.States);

    // Fresh memory that is read before it is written costs two page faults, so write it all first.
    private static double[] Zeros(int count)
    {
        double[] cells = GC.AllocateUninitializedArray<double>(count);
        Array.Clear(cells);
        return cells;
    }
}
