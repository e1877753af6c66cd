using System.Numerics.Tensors;
using ExAnte.Engine.Composers.Dynamic.Steps;

namespace ExAnte.Engine.Composers.Dynamic.Tables;

/// <summary>Turns a step's gains into the table's row before it.</summary>
/// <remarks>
/// Within a spread step a table moves in a straight line, so a cost lies between its values at the two ends. The gains were taken at the
/// later end. A floor must give back what a higher cost at the earlier end takes from them, and a ceiling must add what a lower one adds.
/// </remarks>
internal static class Recursion
{
    private const int MostRepairs = 30;
    private const double Noise = 1e-12;

    /// <summary>Writes a row that the buyers' gains are sure to pay for. False means that it falls somewhere as the stock rises.</summary>
    /// <remarks>Any lower number is safe too, which is how a row is kept from falling.</remarks>
    public static bool Floor(StepGains step, bool isSpread, ReadOnlySpan<double> later, Span<double> row)
    {
        double[] atLaterCosts = step.Gains;
        TensorPrimitives.Add(later, atLaterCosts, atLaterCosts);
        LowerUntilRising(step.Block, atLaterCosts);
        atLaterCosts.CopyTo(row);
        for (int repair = 0; isSpread; repair++)
        {
            for (int state = 0; state < row.Length; state++)
                row[state] = Math.Min(row[state], Solve(step, row, state, direction: 1));
            if (!Falls(step.Block, row))
                return true;
            if (repair == MostRepairs)
                return false;
            LowerUntilRising(step.Block, row);
        }

        return true;
    }

    /// <summary>Writes a row that no buyers' gains can exceed. The step's rates must be the most that each draw can be sold.</summary>
    /// <remarks>Any higher number is safe too. The row must not fall, since the gains are known only for costs of zero and more.</remarks>
    public static void Ceiling(StepGains step, bool isSpread, ReadOnlySpan<double> later, Span<double> row)
    {
        StockBlock block = step.Block;
        TensorPrimitives.Add(later, step.Gains, step.Gains);
        for (int state = 0; state < row.Length; state++)
        {
            double worth = isSpread ? Solve(step, row, state, direction: -1) : step.Gains[state];
            for (int at = 0; at < block.Items.Length; at++)
            {
                if (block.Level(state, at) > 0)
                    worth = Math.Max(worth, row[state - block.Stride(at)]);
            }

            row[state] = worth;
        }
    }

    /// <summary>
    /// The worth at which each draw whose cost has moved in the given direction is charged its rate times that move. Lower states are
    /// known.
    /// </summary>
    private static double Solve(StepGains step, ReadOnlySpan<double> row, int state, int direction)
    {
        double worth = step.Gains[state];
        int moved = -1;

        // Each pass drops the draws that the new worth shows not to have moved.
        for (int pass = 0; pass <= step.Block.Draws.Count; pass++)
        {
            double sum = step.Gains[state];
            double weight = 1;
            int count = 0;
            foreach (StockDraw draw in step.Block.Draws)
            {
                double rate = step.Rates(draw)[state];
                if (rate == 0 || draw.Shift == 0 || !draw.Fits(state))
                    continue;
                double unmoved = row[state - draw.Shift] + step.Costs(draw)[state];
                if (direction * (worth - unmoved) <= 0)
                    continue;
                sum += rate * unmoved;
                weight += rate;
                count++;
            }

            if (count == 0 || count == moved)
                break;
            worth = sum / weight;
            if (count == 1)
                break;
            moved = count;
        }

        return worth;
    }

    private static void LowerUntilRising(StockBlock block, Span<double> row)
    {
        for (int at = 0; at < block.Items.Length; at++)
        {
            int stride = block.Stride(at);
            int span = at + 1 < block.Items.Length ? block.Stride(at + 1) : block.States;
            for (int first = 0; first < row.Length; first += span)
            {
                for (int state = first + span - stride - 1; state >= first; state--)
                {
                    if (row[state] > row[state + stride])
                        row[state] = row[state + stride];
                }
            }
        }
    }

    private static bool Falls(StockBlock block, ReadOnlySpan<double> row)
    {
        double noise = Noise * Math.Max(Math.Abs(row[0]), Math.Abs(row[^1]));
        for (int at = 0; at < block.Items.Length; at++)
        {
            int stride = block.Stride(at);
            for (int state = stride; state < row.Length; state++)
            {
                if (row[state - stride] > row[state] + noise && block.Level(state, at) > 0)
                    return true;
            }
        }

        return false;
    }
}
