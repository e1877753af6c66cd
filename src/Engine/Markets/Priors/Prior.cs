using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>A distribution as plugins see it.</summary>
internal sealed class Prior : IPrior
{
    private const int MostKept = 8;

    // A market can hold millions of priors, so these are as small as they can be.
    private readonly int _row;
    private readonly float _curveShortfall;

    // The reader of a table's rows, until it gives way to the Loaded law.
    private object _source;

    /// <summary>Takes the law of the value, and the share by which its curves may lie below the true ones.</summary>
    public Prior(Distribution law, double curveShortfall) => (_source, _curveShortfall) = (new Loaded(law), (float)curveShortfall);

    /// <summary>A row's law stays in its table until more than a revenue curve is asked of it. Reading it must not fail.</summary>
    public Prior(Func<int, Distribution> readRow, int row, double curveShortfall) =>
        (_source, _row, _curveShortfall) = (readRow, row, (float)curveShortfall);

    public Distribution Distribution => (_source as Loaded ?? Load()).Law;

    public ReadOnlySpan<double> PointMasses => Distribution.PointMasses;

    /// <summary>
    /// The part of the tolerance that curves may use: little where that is cheap, and half where there are many curves to store.
    /// </summary>
    public static double ShortfallFor(double tolerance, long distinctBuyers) => tolerance * Math.Clamp(distinctBuyers / 2000.0, 0.002, 0.5);

    public double Survival(double price) => Distribution.Survival(price);

    public double PriceAt(double survival) => Distribution.PriceAt(survival);

    public void Draw(RandomSource random, Span<double> values) => Distribution.Draw(random, values);

    public PriceCurve RevenueCurve(double budget = double.PositiveInfinity, double unitCost = 0) =>
        RevenueCurveUnder(PriceRule.Free, budget, unitCost);

    public PriceCurve WelfareCurve() => WelfareCurveUnder(PriceRule.Free);

    public PriceCurve RevenueCurveUnder(PriceRule rule, double budget = double.PositiveInfinity, double unitCost = 0)
    {
        if (!(budget >= 0 && unitCost >= 0 && double.IsFinite(unitCost)))
            throw new ArgumentException("A budget and a unit cost must be numbers of at least zero.");
        return ReadLaw() is DiscreteDistribution { PointMasses.Length: <= RevenuePoints.FewValues } few
            ? RevenuePoints.ExactCurve(few, rule, budget, unitCost)
            : Keep(new(Objective.Revenue, rule, budget, unitCost));
    }

    public PriceCurve WelfareCurveUnder(PriceRule rule) => Keep(new(Objective.Welfare, rule, 0, 0));

    private Distribution ReadLaw()
    {
        object source = _source;
        return source is Loaded loaded ? loaded.Law : ((Func<int, Distribution>)source)(_row);
    }

    private Loaded Load() => (Loaded)(_source = new Loaded(ReadLaw()));

    private PriceCurve Keep(CurveTerms terms)
    {
        Loaded loaded = _source as Loaded ?? Load();
        KeptCurve[] kept = loaded.Kept;
        foreach (KeptCurve known in kept)
        {
            if (known.Terms == terms)
                return known.Curve;
        }

        PriceCurve curve = Build(terms);
        loaded.Kept = [new(terms, curve), .. kept.AsSpan(0, Math.Min(kept.Length, MostKept - 1))];
        return curve;
    }

    private PriceCurve Build(CurveTerms terms)
    {
        if (terms.Objective == Objective.Welfare)
            return CurveRefiner.Build(new WelfarePoints(Distribution), terms.Rule, _curveShortfall);
        var (_, rule, budget, unitCost) = terms;
        if (Distribution is DiscreteDistribution discrete)
            return RevenuePoints.ExactCurve(discrete, rule, budget, unitCost);
        PriceCurve curve = CurveRefiner.Build(new RevenuePoints(Distribution, budget, unitCost), rule, _curveShortfall);
        return RevenuePoints.WithoutNeedlessLottery(curve, Distribution, rule, budget, unitCost);
    }

    private readonly record struct CurveTerms(Objective Objective, PriceRule Rule, double Budget, double UnitCost);

    private readonly record struct KeptCurve(CurveTerms Terms, PriceCurve Curve);

    private sealed class Loaded(Distribution law)
    {
        public Distribution Law => law;

        /// <summary>The rows of a table often share a prior and ask for the same few curves. The newest comes first.</summary>
        public KeptCurve[] Kept { get; set; } = [];
    }
}
