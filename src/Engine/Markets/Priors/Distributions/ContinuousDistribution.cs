namespace ExAnte.Engine.Markets.Priors.Distributions;

/// <summary>A law with a density that turns at most once on its support.</summary>
/// <param name="bottom">Where the support starts.</param>
/// <param name="top">Where it ends; may be infinite.</param>
/// <param name="turn">Where the density turns, or any price if it never does.</param>
/// <param name="typical">A price above zero, of the size of the values.</param>
internal abstract class ContinuousDistribution(double bottom, double top, double turn, double typical) : Distribution
{
    public override IEnumerable<double> Landmarks => [bottom, top, turn, typical];

    public sealed override double Survival(double price) => price <= 0 ? 1 : SurvivalAbove(price);

    public sealed override double SurvivalAbove(double price) =>
        price <= bottom ? 1
        : price >= top ? 0
        : SurvivalWithin(price);

    public sealed override double PartialMean(double price) => price >= top ? 0 : PartialMeanWithin(Math.Max(price, bottom));

    public sealed override (double Least, double Most) DensityRange(double low, double high)
    {
        if (high <= bottom || low >= top)
            return (0, 0);
        double atLow = Density(low),
            atHigh = Density(high);
        return double.IsNaN(atLow + atHigh) ? (0, double.PositiveInfinity) : (Math.Min(atLow, atHigh), Math.Max(atLow, atHigh));
    }

    /// <summary>The logarithm of a power, with the limits that a density needs where the base is zero.</summary>
    protected static double LogPower(double x, double exponent) => exponent == 0 ? 0 : exponent * Math.Log(x);

    protected abstract double SurvivalWithin(double price);

    protected abstract double PartialMeanWithin(double price);

    protected abstract double Density(double price);
}
