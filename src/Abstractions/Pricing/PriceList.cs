using System.Runtime.CompilerServices;

namespace ExAnte;

/// <summary>One price for each item. With nothing to draw, it is its own mechanism.</summary>
internal sealed class PriceList(IPriceTaker buyer, double[] prices) : IOffer, IMechanism
{
    public double[] Prices => prices;

    public IOffer DrawOffer(RandomSource random) => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) => buyer.Buy(prices, bid, random, purchase);

    public Terms Describe() => new()
    {
        Prices = [.. prices.Index().Where(entry => double.IsFinite(entry.Item)).Select(entry => (entry.Index, entry.Item, 1.0))],
    };
}
