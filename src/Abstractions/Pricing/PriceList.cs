using System.Runtime.CompilerServices;

namespace ExAnte;

/// <summary>One price for each item. With nothing to draw, it is its own mechanism.</summary>
internal sealed class PriceList(IPriceTaker buyer, double[] prices) : IOffer, IMechanism
{
    public double[] Prices => prices;

    /// <summary>1 if any value is at least its price, else 0. It has no branch, since the outcome cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Reached(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid)
    {
        int reached = 0;
        for (int item = 0; item < prices.Length; item++)
            reached |= bid[item] >= prices[item] ? 1 : 0;
        return reached;
    }

    public IOffer DrawOffer(RandomSource random) => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        if (Reached(prices, bid) == 1)
            buyer.Buy(prices, bid, random, purchase);
    }

    public Terms Describe() => new()
    {
        Prices = [.. prices.Index().Where(entry => double.IsFinite(entry.Item)).Select(entry => (entry.Index, entry.Item, 1.0))],
    };
}
