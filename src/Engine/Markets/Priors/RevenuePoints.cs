using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>Revenue, net of a unit cost, from a buyer who pays her whole budget for a chance where the price exceeds it.</summary>
internal sealed class RevenuePoints(Distribution law, double budget, double unitCost) : IPricePoints
{
    /// <summary>Up to this many values, a curve is built on the stack and is not worth keeping.</summary>
    public const int FewValues = 32;

    public IEnumerable<double> Landmarks => law.Landmarks.Append(budget).Where(price => price > unitCost).Append(unitCost);

    /// <summary>
    /// A price sells to the same buyers as the highest allowed one that is at most the next value up, and for no more. So each value
    /// needs only that one price.
    /// </summary>
    /// <remarks>With a unit cost too: above the budget a higher price delivers less for the same payment.</remarks>
    public static PriceCurve ExactCurve(DiscreteDistribution law, PriceRule rule, double budget, double unitCost)
    {
        ReadOnlySpan<double> values = law.PointMasses;
        Span<PricePoint> points = values.Length <= FewValues ? stackalloc PricePoint[values.Length] : new PricePoint[values.Length];
        for (int at = 0; at < values.Length; at++)
        {
            double price = rule.AtMost(values[at]);
            double survival = price == values[at] ? law.SurvivalAt(at) : law.Survival(price);
            points[^(at + 1)] = double.IsFinite(price) ? Point(price, survival, budget, unitCost) : PricePoint.NoOffer;
        }

        return WithoutNeedlessLottery(new PriceCurve(points, 0), law, rule, budget, unitCost);
    }

    /// <summary>
    /// Prices above her budget that turn nobody away all earn the same. Adds the least of them, which delivers most often.
    /// </summary>
    public static PriceCurve WithoutNeedlessLottery(PriceCurve curve, Distribution law, PriceRule rule, double budget, double unitCost)
    {
        PricePoint last = curve[curve.Count - 1];
        if (curve.Count == 1 || last.Price <= budget || unitCost > 0)
            return curve;
        double price = rule.AtLeast(budget);
        PricePoint least = Point(price, law.Survival(price), budget, 0);
        return least.SaleChance > last.SaleChance ? curve.EndingIn(price, least.SaleChance) : curve;
    }

    public PricePoint At(double price) => Point(price, law.Survival(price), budget, unitCost);

    public double TailValue(double price) =>
        budget == 0 ? 0 : Math.Min(law.TailRevenue(price), double.IsFinite(budget) ? budget * law.SurvivalAbove(price) : double.MaxValue);

    public double ExcessBetween(PricePoint cheap, PricePoint dear, PriceCurve curve)
    {
        double low = cheap.Price,
            high = dear.Price,
            lowMargin = low - unitCost,
            highMargin = high - unitCost;
        double lowSurvival = law.SurvivalAbove(low);
        double most = lowSurvival * Affordable(low, budget),
            least = dear.SaleChance;

        // No price in the gap sells more often than its bottom, nor for more than its top.
        double roughExcess = CurveRefiner.Excess(most, highMargin * most, curve);
        var (leastFall, mostFall) = law.DensityRange(low, high);
        if (low >= budget && budget > 0)
        {
            leastFall = ((leastFall * budget) + least) / high;
            mostFall = ((mostFall * budget) + most) / low;
        }

        // The sale chance falls at a rate between those two, so it stays within this much of its chord.
        double bulge = (high - low) * (mostFall - leastFall) / 4;
        if (roughExcess == 0 || !double.IsFinite(bulge))
            return roughExcess;

        // Along the raised chord, revenue is an arc of a parabola, which lies inside the triangle of its ends and control point.
        (most, least) = (most + bulge, least + bulge);
        double atEnds = Math.Max(CurveRefiner.Excess(most, lowMargin * most, curve), CurveRefiner.Excess(least, highMargin * least, curve));
        double atControl = CurveRefiner.Excess((most + least) / 2, ((lowMargin * least) + (highMargin * most)) / 2, curve);
        return Math.Min(roughExcess, Math.Max(atEnds, atControl));
    }

    private static double Affordable(double price, double budget) =>
        price > budget || budget == 0 ? budget / Math.Max(price, double.Epsilon) : 1;

    private static PricePoint Point(double price, double survival, double budget, double unitCost)
    {
        double saleChance = survival * Affordable(price, budget);
        double value = price > budget ? (survival * budget) - (saleChance * unitCost) : saleChance * (price - unitCost);
        return new PricePoint(price, saleChance, value);
    }
}
