using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>A distribution as plugins see it.</summary>
/// <param name="distribution">The law of the value.</param>
/// <param name="curveShortfall">The share by which its curves may lie below the true ones.</param>
internal sealed class Prior(Distribution distribution, double curveShortfall) : IPrior
{
    private const int MostKept = 8;

    // The rows of a table often share a prior and ask for the same few curves. The newest comes first.
    private KeptCurve[] _kept = [];

    public Distribution Distribution => distribution;

    public ReadOnlySpan<double> PointMasses => distribution.PointMasses;

    /// <summary>
    /// The part of the tolerance that curves may use: little where that is cheap, and half where there are many curves to store.
    /// </summary>
    public static double ShortfallFor(double tolerance, long distinctBuyers) => tolerance * Math.Clamp(distinctBuyers / 2000.0, 0.002, 0.5);

    public double Survival(double price) => distribution.Survival(price);

    public double PriceAt(double survival) => distribution.PriceAt(survival);

    public void Draw(RandomSource random, Span<double> values) => distribution.Draw(random, values);

    public PriceCurve RevenueCurve(double budget = double.PositiveInfinity, double unitCost = 0) =>
        RevenueCurveUnder(PriceRule.Free, budget, unitCost);

    public PriceCurve WelfareCurve() => WelfareCurveUnder(PriceRule.Free);

    public PriceCurve RevenueCurveUnder(PriceRule rule, double budget = double.PositiveInfinity, double unitCost = 0)
    {
        if (!(budget >= 0 && unitCost >= 0 && double.IsFinite(unitCost)))
            throw new ArgumentException("A budget and a unit cost must be numbers of at least zero.");
        return distribution is DiscreteDistribution { PointMasses.Length: <= RevenuePoints.FewValues } few
            ? RevenuePoints.ExactCurve(few, rule, budget, unitCost)
            : Keep(new(Objective.Revenue, rule, budget, unitCost));
    }

    public PriceCurve WelfareCurveUnder(PriceRule rule) => Keep(new(Objective.Welfare, rule, 0, 0));

    private PriceCurve Keep(CurveTerms terms)
    {
        KeptCurve[] kept = _kept;
        foreach (KeptCurve known in kept)
        {
            if (known.Terms == terms)
                return known.Curve;
        }

        PriceCurve curve = Build(terms);
        _kept = [new(terms, curve), .. kept.AsSpan(0, Math.Min(kept.Length, MostKept - 1))];
        return curve;
    }

    private PriceCurve Build(CurveTerms terms)
    {
        if (terms.Objective == Objective.Welfare)
            return CurveRefiner.Build(new WelfarePoints(distribution), terms.Rule, curveShortfall);
        var (_, rule, budget, unitCost) = terms;
        if (distribution is DiscreteDistribution discrete)
            return RevenuePoints.ExactCurve(discrete, rule, budget, unitCost);
        PriceCurve curve = CurveRefiner.Build(new RevenuePoints(distribution, budget, unitCost), rule, curveShortfall);
        return RevenuePoints.WithoutNeedlessLottery(curve, distribution, rule, budget, unitCost);
    }

    private readonly record struct CurveTerms(Objective Objective, PriceRule Rule, double Budget, double UnitCost);

    private readonly record struct KeptCurve(CurveTerms Terms, PriceCurve Curve);
}
