namespace ExAnte;

/// <summary>A coin between two neighbouring prices of a <see cref="PriceCurve"/>.</summary>
public readonly struct PriceMix
{
    internal PriceMix(PricePoint dear, PricePoint cheap, double cheapChance) => (Dear, Cheap, CheapChance) = (dear, cheap, cheapChance);

    /// <summary>The probability that she receives the item, over the coin and her value.</summary>
    public double SaleChance => Dear.SaleChance + (CheapChance * (Cheap.SaleChance - Dear.SaleChance));

    internal PricePoint Dear { get; }

    internal PricePoint Cheap { get; }

    /// <summary>Zero where one price is enough.</summary>
    internal double CheapChance { get; }
}
