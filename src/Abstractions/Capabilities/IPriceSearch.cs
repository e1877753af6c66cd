namespace ExAnte;

/// <summary>Can search her real prices for more revenue, which lets the dynamic composer improve on her mechanism.</summary>
/// <remarks>
/// Profit is her expected payment less each item's cost times the probability that she receives it. A cost includes the cost to serve.
/// An infinite price means that the item is not offered.
/// </remarks>
public interface IPriceSearch : IPriceTaker
{
    /// <summary>The most profitable price that it finds for one item while the others keep theirs.</summary>
    /// <returns>
    /// The price, her chance of receiving the item, and the profit gained over not offering it. Estimates will do, since no promise rests
    /// on them.
    /// </returns>
    PricePoint BestPrice(int item, ReadOnlySpan<double> prices, ReadOnlySpan<double> costs);

    /// <summary>A number that the profit at these prices is sure to reach.</summary>
    /// <remarks>The guarantee rests on it, so take a safety margin off any estimate. It is called while selling: keep it quick.</remarks>
    double ProfitFloor(ReadOnlySpan<double> prices, ReadOnlySpan<double> costs);
}
