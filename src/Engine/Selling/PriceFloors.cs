using System.Runtime.CompilerServices;

namespace ExAnte.Engine.Selling;

/// <summary>The lowest price that a buyer can be asked for each of her items. A bid below all of them buys nothing, whatever the coins.</summary>
/// <remarks>Floors that are not known are null or empty, and every bid reaches them.</remarks>
internal static class PriceFloors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double[]? Of(IMechanism mechanism) => mechanism is PostedPrices posted ? posted.LowestPrices : (mechanism as PriceList)?.Prices;

    /// <summary>The floors of a buyer who may face any of these mechanisms.</summary>
    public static double[]? OfAny(IEnumerable<IMechanism> mechanisms) =>
        mechanisms.Select(Of).Aggregate((lowest, next) => lowest is null || next is null ? null : [.. lowest.Zip(next, Math.Min)]);

    /// <summary>Overwrites the start of the list, which has a place for each row of bids, with the rows that reach a floor. Returns how many do.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Shortlist(ReadOnlySpan<double> floors, ReadOnlySpan<double> bids, Span<int> rows)
    {
        int count = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[count] = row;
            count += floors.IsEmpty ? 1 : PriceList.Reached(floors, bids.Slice(row * floors.Length, floors.Length));
        }

        return count;
    }
}
