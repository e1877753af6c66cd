namespace ExAnte;

/// <summary>
/// The prices that may be posted for an item: whole multiples of a step, between two limits. Not offering is always allowed.
/// </summary>
public sealed class PriceRule
{
    // The step is so many of these parts of one. Dividing whole numbers gives the double that prints as the exact decimal.
    private readonly double _parts = 1,
        _stepInParts;

    /// <summary>Takes a step of zero for none.</summary>
    internal PriceRule(decimal step, double minPrice, double maxPrice)
    {
        Step = step;
        for (; step != decimal.Truncate(step); step *= 10)
            (_parts, Decimals) = (_parts * 10, Decimals + 1);
        _stepInParts = (double)step;
        Lowest = RoundUp(minPrice);
        Highest = RoundDown(maxPrice);
    }

    /// <summary>Allows every price.</summary>
    internal static PriceRule Free { get; } = new(0, 0, double.PositiveInfinity);

    /// <summary>The step of which every price is a whole multiple; zero where there is none.</summary>
    public decimal Step { get; }

    /// <summary>The decimal places of the step.</summary>
    internal int Decimals { get; }

    internal double Lowest { get; }

    /// <summary>Below <see cref="Lowest"/> where the rule allows no price.</summary>
    internal double Highest { get; }

    /// <summary>Whether every price is allowed.</summary>
    public bool IsFree => Step == 0 && Lowest == 0 && double.IsInfinity(Highest);

    /// <summary>The lowest allowed price that is at least this one; infinite, which means no offer, where there is none.</summary>
    public double AtLeast(double price)
    {
        double raised = Math.Max(Lowest, RoundUp(price));
        return raised <= Highest ? raised : double.PositiveInfinity;
    }

    /// <summary>The highest allowed price that is at most this one; infinite, which means no offer, where there is none.</summary>
    public double AtMost(double price)
    {
        double lowered = Math.Min(Highest, RoundDown(price));
        return lowered >= Lowest ? lowered : double.PositiveInfinity;
    }

    internal bool Allows(double price) => double.IsPositiveInfinity(price) || AtLeast(price) == price;

    private double Multiple(double steps) => steps * _stepInParts / _parts;

    private double RoundUp(double price)
    {
        if (_stepInParts == 0)
            return price;
        double steps = Math.Round(price * _parts / _stepInParts);
        return Multiple(steps) >= price ? Multiple(steps) : Multiple(steps + 1);
    }

    private double RoundDown(double price)
    {
        if (_stepInParts == 0)
            return price;
        double steps = Math.Round(price * _parts / _stepInParts);
        return Multiple(steps) <= price ? Multiple(steps) : Multiple(steps - 1);
    }
}
