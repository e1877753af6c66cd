using System.Numerics.Tensors;
using ExAnte.Engine.Composers.Dynamic.Steps;

namespace ExAnte.Engine.Composers.Dynamic.Tables;

/// <summary>
/// Follows how likely each stock of one item is, as if it sold alone. It steers the planning, and no promise rests on it.
/// </summary>
internal sealed class StockFlow
{
    /// <summary>A stock less likely than this is ignored.</summary>
    public const double Negligible = 1e-9;

    private int _high;
    private int _low;

    public StockFlow(StockBlock block)
    {
        Chances = new double[block.States];
        Chances[^1] = 1;
        _low = _high = block.States - 1;
    }

    public double[] Chances { get; }

    /// <summary>Moves a row of chances towards the present ones.</summary>
    public void MixInto(Span<double> row, double weight) => TensorPrimitives.Lerp(row, Chances, weight, row);

    /// <summary>Lets a step's sales happen at its rates.</summary>
    public void Advance(StepGains step, bool isSpread)
    {
        int parts = isSpread ? (int)Math.Ceiling(2 * GreatestRate(step)) : 1;
        for (int part = 0; part < parts; part++)
        {
            // From the bottom up, so that no unit of chance moves twice.
            for (int state = _low; state <= _high; state++)
                Sell(step, state, Chances[state] / parts);
            while (_high > _low && Chances[_high] < Negligible)
                Chances[_high--] = 0;
        }
    }

    private static double GreatestRate(StepGains step) => step.Block.Draws.Sum(draw => TensorPrimitives.Max<double>(step.Rates(draw)));

    private void Sell(StepGains step, int state, double chance)
    {
        foreach (StockDraw draw in step.Block.Draws)
        {
            double moved = Math.Min(Chances[state], chance * step.Rates(draw)[state]);
            if (moved < Negligible * Negligible || !draw.Fits(state))
                continue;
            Chances[state] -= moved;
            Chances[state - draw.Shift] += moved;
            _low = Math.Min(_low, state - draw.Shift);
        }
    }
}
