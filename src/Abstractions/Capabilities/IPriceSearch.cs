namespace ExAnte;

/// <summary>Can search her real prices for more revenue, which lets the dynamic composer improve on her mechanism.</summary>
/// <remarks>Profit is her expected payment less each item's cost times the probability that she receives it. A cost includes the cost to serve.</remarks>
public interface IPriceSearch : IPriceTaker
{
    /// <summary>Writes the most profitable prices that it finds and their sale probabilities, and returns the expected payment.</summary>
    /// <remarks>Estimates will do, since no promise rests on them. An item with an infinite cost must get an infinite price.</remarks>
    double SearchPrices(ReadOnlySpan<double> costs, Span<double> prices, Span<double> sales);

    /// <summary>A number that the profit at these prices is sure to reach.</summary>
    /// <remarks>The guarantee rests on it, so take a safety margin off any estimate. It is called while selling: keep it quick.</remarks>
    double ProfitFloor(ReadOnlySpan<double> prices, ReadOnlySpan<double> costs);
}
