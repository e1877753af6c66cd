namespace ExAnte;

/// <summary>The distribution of one value, never below zero.</summary>
/// <remarks>The engine implements this; later versions may add members.</remarks>
public interface IPrior
{
    /// <summary>The values that have a probability of their own, in increasing order.</summary>
    ReadOnlySpan<double> PointMasses { get; }

    /// <summary>The probability that the value is at least the price.</summary>
    double Survival(double price);

    /// <summary>The highest price that the value reaches with at least this probability, which is above 0 and at most 1.</summary>
    double PriceAt(double survival);

    /// <summary>Fills the span with independent draws.</summary>
    void Draw(RandomSource random, Span<double> values);

    /// <summary>
    /// The revenue from each price, less a cost for each unit sold. Above her budget she pays all of it for a chance of budget over price.
    /// </summary>
    PriceCurve RevenueCurve(double budget = double.PositiveInfinity, double unitCost = 0);

    /// <summary>The value that she receives at each price.</summary>
    PriceCurve WelfareCurve();

    /// <summary>The <see cref="RevenueCurve"/> of only the prices that a rule allows.</summary>
    PriceCurve RevenueCurveUnder(PriceRule rule, double budget = double.PositiveInfinity, double unitCost = 0) =>
        rule.IsFree ? RevenueCurve(budget, unitCost) : throw KnowsNoRules();

    /// <summary>The <see cref="WelfareCurve"/> of only the prices that a rule allows.</summary>
    PriceCurve WelfareCurveUnder(PriceRule rule) => rule.IsFree ? WelfareCurve() : throw KnowsNoRules();

    private static NotSupportedException KnowsNoRules() => new("This prior has no curves under price rules.");
}
