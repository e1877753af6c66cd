using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>A distribution as plugins see it.</summary>
/// <param name="distribution">The law of the value.</param>
/// <param name="curveShortfall">The share by which its curves may lie below the true ones.</param>
internal sealed class Prior(Distribution distribution, double curveShortfall) : IPrior
{
    // The rows of a table often share a prior and ask for the same curve.
    private KeptCurve? _kept;

    public Distribution Distribution => distribution;

    public ReadOnlySpan<double> PointMasses => distribution.PointMasses;

    /// <summary>
    /// The part of the tolerance that curves may use: little where that is cheap, and half where there are many curves to store.
    /// </summary>
    public static double ShortfallFor(double tolerance, long distinctBuyers) => tolerance * Math.Clamp(distinctBuyers / 2000.0, 0.002, 0.5);

    public double Survival(double price) => distribution.Survival(price);

    public double PriceAt(double survival) => distribution.PriceAt(survival);

    public void Draw(RandomSource random, Span<double> values) => distribution.Draw(random, values);

    public PriceCurve RevenueCurve(double budget = double.PositiveInfinity, double unitCost = 0)
    {
        if (!(budget >= 0 && unitCost >= 0 && double.IsFinite(unitCost)))
            throw new ArgumentException("A budget and a unit cost must be numbers of at least zero.");
        return distribution is DiscreteDistribution { PointMasses.Length: <= RevenuePoints.FewValues } few
            ? RevenuePoints.ExactCurve(few, budget, unitCost)
            : Keep((budget, unitCost));
    }

    public PriceCurve WelfareCurve() => Keep(null);

    private PriceCurve Keep((double Budget, double UnitCost)? revenue)
    {
        if (_kept is { } kept && kept.Revenue == revenue)
            return kept.Curve;
        PriceCurve curve = (revenue, distribution) switch
        {
            (null, _) => CurveRefiner.Build(new WelfarePoints(distribution), curveShortfall),
            (var (budget, unitCost), DiscreteDistribution discrete) => RevenuePoints.ExactCurve(discrete, budget, unitCost),
            (var (budget, unitCost), _) => CurveRefiner.Build(new RevenuePoints(distribution, budget, unitCost), curveShortfall),
        };
        _kept = new KeptCurve(revenue, curve);
        return curve;
    }

    private sealed record KeptCurve((double Budget, double UnitCost)? Revenue, PriceCurve Curve);
}
