using System.Runtime.CompilerServices;

namespace ExAnte;

/// <summary>One price for each item. With nothing to draw, it is its own mechanism.</summary>
internal sealed class PriceList(IPriceTaker buyer, double[] prices) : IOffer, IMechanism
{
    // Stands in for the value of an item that is not offered.
    private const double AnyValue = 1e18;

    public double[] Prices => prices;

    /// <summary>
    /// The prices, if a bid below all of them buys nothing; otherwise empty. A model need not work that way, so she is asked at both
    /// extremes.
    /// </summary>
    public double[] Floors => field ??= Declines(new double[prices.Length]) && Declines(Array.ConvertAll(prices, JustBelow)) ? prices : [];

    public IOffer DrawOffer(RandomSource random) => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) => buyer.Buy(prices, bid, random, purchase);

    public Terms Describe() =>
        new() { Prices = [.. prices.Index().Where(entry => double.IsFinite(entry.Item)).Select(entry => (entry.Index, entry.Item, 1.0))] };

    private static double JustBelow(double price) => Math.Clamp(Math.BitDecrement(price), 0, AnyValue);

    private bool Declines(double[] bid)
    {
        Purchase purchase = new(bid.Length);
        Answer(bid, new RandomSource(0), purchase);
        return purchase.Payment == 0 && purchase.Received.IsEmpty;
    }
}
