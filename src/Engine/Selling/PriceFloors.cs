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

    /// <summary>The floors of a buyer who may face any of these mechanisms.</summary>
    public static double[] OfAny(IEnumerable<IMechanism> mechanisms) =>
        mechanisms.Select(Of).Aggregate((lowest, next) => [.. lowest.Zip(next, Math.Min)]);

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
