using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>The value received by a buyer with no budget.</summary>
internal sealed class WelfarePoints(Distribution law) : IPricePoints
{
    public IEnumerable<double> Landmarks => law.Landmarks.Where(price => price > 0).Append(0);

    public PricePoint At(double price) => new(price, law.Survival(price), law.PartialMean(price));

    public double TailValue(double price) => law.SurvivalAbove(price) == 0 ? 0 : law.PartialMean(price);

    public double ExcessBetween(PricePoint cheap, PricePoint dear, PriceCurve curve)
    {
        double most = law.SurvivalAbove(cheap.Price),
            width = most - dear.SaleChance;
        if (width <= 0)
            return 0;

        // Every buyer added in the gap has a value between its two prices, so the curve lies under the lines with those slopes.
        double valueAtMost = cheap.Value - (cheap.Price * (cheap.SaleChance - most));
        double crossing = Math.Clamp((valueAtMost - dear.Value - (cheap.Price * width)) / (dear.Price - cheap.Price), 0, width);
        return Math.Max(
            CurveRefiner.Excess(most, valueAtMost, curve),
            CurveRefiner.Excess(dear.SaleChance + crossing, dear.Value + (dear.Price * crossing), curve)
        );
    }
}
