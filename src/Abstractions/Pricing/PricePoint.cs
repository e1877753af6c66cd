namespace ExAnte;

/// <summary>What posting one price for one item achieves.</summary>
/// <param name="price">The price; infinite for no offer.</param>
/// <param name="saleChance">The probability that she receives the item.</param>
/// <param name="value">The expected objective.</param>
public readonly struct PricePoint(double price, double saleChance, double value)
{
    /// <summary>The item is not offered.</summary>
    public static PricePoint NoOffer => new(double.PositiveInfinity, 0, 0);

    /// <summary>The price; infinite for no offer.</summary>
    public double Price { get; } = price;

    /// <summary>The probability that she receives the item.</summary>
    public double SaleChance { get; } = saleChance;

    /// <summary>The expected objective.</summary>
    public double Value { get; } = value;
}
