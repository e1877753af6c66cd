using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ExAnte.Engine.Selling;

/// <summary>
/// For each of a buyer's items, a value below which it tempts her at no price that she can be asked. A bid below all of them buys nothing.
/// </summary>
/// <remarks>Floors that are not known are empty, and every bid reaches them.</remarks>
internal static class PriceFloors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double[] Of(IMechanism mechanism) =>
        mechanism is PostedPrices posted ? posted.Floors : (mechanism as PriceList)?.Floors ?? [];

    /// <summary>A row for each set of boxes: the floors of a buyer for whom any of them may open. Empty if any are unknown.</summary>
    /// <param name="boxes">How many there are.</param>
    /// <param name="items">The number of her items.</param>
    /// <param name="mechanismOf">Her mechanism when just the boxes with these bits are open, which is at least one.</param>
    public static double[] OfSubsets(int boxes, int items, Func<int, IMechanism> mechanismOf)
    {
        double[] rows = new double[items << boxes];
        rows.AsSpan(0, items).Fill(double.PositiveInfinity);
        for (int set = 1; set < 1 << boxes; set++)
        {
            double[] own = Of(mechanismOf(set));
            if (own.Length == 0)
                return [];
            Span<double> row = rows.AsSpan(set * items, items);
            own.CopyTo(row);
            for (int box = 0; box < boxes; box++)
                TensorPrimitives.Min(row, rows.AsSpan((set & ~(1 << box)) * items, items), row);
        }

        return rows;
    }

    /// <summary>1 if the bid reaches a floor, else 0. It does not branch on the bid, which cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Reached(ReadOnlySpan<double> floors, ReadOnlySpan<double> bid)
    {
        int reached = floors.IsEmpty ? 1 : 0;
        for (int item = 0; item < floors.Length; item++)
            reached |= bid[item] >= floors[item] ? 1 : 0;
        return reached;
    }

    /// <summary>
    /// Overwrites the start of the list, which has a place for each row of bids, with the rows that reach a floor. Returns how many do.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Shortlist(ReadOnlySpan<double> floors, ReadOnlySpan<double> bids, Span<int> rows)
    {
        int count = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[count] = row;
            count += Reached(floors, bids.Slice(row * floors.Length, floors.Length));
        }

        return count;
    }
}
