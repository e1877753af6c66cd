namespace ExAnte;

/// <summary>Can shop at posted prices. <see cref="PostedPrices"/> and the <c>static-prices</c> baseline use it.</summary>
public interface IPriceTaker : IBuyer
{
    /// <summary>Makes the purchase that is best for her at a price for one unit of each item.</summary>
    /// <remarks>An infinite price means that the item is not offered. A value equal to the price buys. Allocate nothing.</remarks>
    void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase);
}
