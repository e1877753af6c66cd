using System.Runtime.CompilerServices;
using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.AdditiveBudget;

/// <summary>Lower limits on the chance that a buyer with a budget receives each item.</summary>
/// <remarks>
/// She buys in falling order of value over price. That ratio is cut into bands, and every rival that reaches an item's band counts as
/// bought
/// before it. What is then left of her budget pays for the item, or for a share of it.
/// </remarks>
internal static class SpendingChances
{
    private const int Bands = 32;
    private const int MostListedRivals = 4;

    public static void Write(SurvivalTable[] tables, double budget, ReadOnlySpan<double> prices, Span<double> chances)
    {
        int count = prices.Length;
        Span<double> scratch = count <= Scratch.MostOnStack / 4 ? stackalloc double[4 * count] : new double[4 * count];
        Span<double> reaches = scratch[..count];
        Span<double> ahead = scratch.Slice(count, count);
        Span<double> afforded = scratch.Slice(2 * count, count);
        Span<double> outlays = scratch.Slice(3 * count, count);
        double total = 0;
        double topRatio = 1.01;
        for (int item = 0; item < count; item++)
        {
            reaches[item] = ahead[item] = double.IsFinite(prices[item]) ? tables[item].Prior.Survival(prices[item]) : 0;
            outlays[item] = reaches[item] > 0 ? prices[item] : 0;
            total += outlays[item];
            if (outlays[item] > 0)
                topRatio = Math.Max(topRatio, tables[item].Top / prices[item]);
        }

        reaches.CopyTo(chances);
        if (total <= budget)
            return;

        // A free item is always received. For the others, each band adds the rise in the share that she can afford.
        for (int item = 0; item < count; item++)
            chances[item] = outlays[item] > 0 ? 0 : chances[item];
        double widening = Math.Pow(1.01 * topRatio, 1.0 / Bands);
        double ratio = 1;
        for (int band = 0; band <= Bands; band++, ratio *= widening)
        {
            for (int item = 0; item < count && band > 0; item++)
                (reaches[item], ahead[item]) = outlays[item] > 0 ? tables[item].Survival(ratio * prices[item]) : (0, 0);
            for (int item = 0; item < count; item++)
            {
                if (outlays[item] == 0 || reaches[item] == 0)
                    continue;
                double least = count <= 3 ? ShareAmongThree(item, budget, outlays, ahead) : ShareAfforded(item, budget, outlays, ahead);
                double share = double.MaxNative(afforded[item], least);
                chances[item] += reaches[item] * (share - afforded[item]);
                afforded[item] = share;
            }
        }
    }

    /// <summary>A lower limit on the mean share of an item that she can pay for, if each rival comes first with its given chance.</summary>
    private static double ShareAfforded(int item, double budget, ReadOnlySpan<double> outlays, ReadOnlySpan<double> ahead)
    {
        Span<(double Outlay, double Chance)> rivals = stackalloc (double, double)[MostListedRivals];
        int count = 0;
        double mean = 0;
        double variance = 0;
        double none = 1;
        for (int rival = 0; rival < outlays.Length; rival++)
        {
            if (rival == item || outlays[rival] == 0 || ahead[rival] == 0)
                continue;
            double outlay = Math.Min(outlays[rival], budget);
            if (count < MostListedRivals)
                rivals[count] = (outlay, ahead[rival]);
            count++;
            mean += ahead[rival] * outlay;
            variance += ahead[rival] * (1 - ahead[rival]) * outlay * outlay;
            none *= 1 - ahead[rival];
        }

        double price = outlays[item];
        if (count <= MostListedRivals)
            return Enumerate(rivals[..count], budget, price);

        // With many rivals: the chance that none is bought, or the limit that their spending's mean and variance put on the shortfall.
        double excess = mean - (budget - price);
        double shortfall = price >= budget ? excess : (excess + Math.Sqrt(variance + (excess * excess))) / 2;
        return Math.Max(none * Math.Min(1, budget / price), 1 - (shortfall / price));
    }

    /// <summary>The same with two rivals at most, written out because price searches spend most of their time here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ShareAmongThree(int item, double budget, ReadOnlySpan<double> outlays, ReadOnlySpan<double> ahead)
    {
        int first = item == 0 ? 1 : 0;
        int second = item == 2 ? 1 : 2;
        var (firstOutlay, firstChance) = first < outlays.Length ? (outlays[first], ahead[first]) : (0, 0);
        var (secondOutlay, secondChance) = second < outlays.Length ? (outlays[second], ahead[second]) : (0, 0);
        double price = outlays[item];
        double withoutFirst = double.Lerp(Share(budget, price), Share(budget - secondOutlay, price), secondChance);
        double left = budget - firstOutlay;
        double afterFirst = double.Lerp(Share(left, price), Share(left - secondOutlay, price), secondChance);
        return double.Lerp(withoutFirst, afterFirst, firstChance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Share(double left, double price) => double.MinNative(double.MaxNative(left / price, 0), 1);

    private static double Enumerate(ReadOnlySpan<(double Outlay, double Chance)> rivals, double left, double price)
    {
        if (left <= 0 || rivals.IsEmpty)
            return Share(left, price);
        var (outlay, chance) = rivals[0];
        return double.Lerp(Enumerate(rivals[1..], left, price), Enumerate(rivals[1..], left - outlay, price), chance);
    }
}
