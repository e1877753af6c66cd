using System.Numerics.Tensors;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>What selling a product takes from one block.</summary>
/// <param name="block">The block.</param>
/// <param name="index">Its position among the block's draws.</param>
/// <param name="shift">How far a sale lowers the state.</param>
/// <param name="holding">The states that hold enough; null where those are all from the shift on.</param>
internal sealed class StockDraw(StockBlock block, int index, int shift, bool[]? holding)
{
    public StockBlock Block => block;

    public int Index => index;

    public int Shift => shift;

    public bool Fits(int state) => holding?[state] ?? state >= shift;

    /// <summary>What a sale takes from the worth in a row of the block's table; prohibitive where the stock is short.</summary>
    /// <remarks>A cost below zero counts as zero, which only asks more of an offer.</remarks>
    public double Cost(ReadOnlySpan<double> row, int state) =>
        Fits(state) ? double.MaxNative(0, row[state] - row[state - shift]) : IResponder.Prohibitive;

    /// <summary>Writes the <see cref="Cost"/> at every state.</summary>
    public void Costs(ReadOnlySpan<double> row, Span<double> costs)
    {
        costs[..shift].Fill(IResponder.Prohibitive);
        Span<double> held = costs[shift..];
        TensorPrimitives.Subtract(row[shift..], row[..held.Length], held);
        TensorPrimitives.Max(held, 0, held);
        for (int state = shift; holding is not null && state < costs.Length; state++)
        {
            if (!holding[state])
                costs[state] = IResponder.Prohibitive;
        }
    }
}
