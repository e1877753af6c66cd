namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>Demand from answers to prices. Its limits are exact binomial ones, taken at each price before any pooling.</summary>
/// <param name="prices">The prices tested, in increasing order.</param>
/// <param name="offers">How often each was shown: at least once.</param>
/// <param name="sales">How often each was accepted.</param>
/// <param name="rows">Where the acceptances stand.</param>
internal sealed class PriceAnswers(double[] prices, double[] offers, double[] sales, IEnumerable<SampleRow> rows)
    : ObservedDemand(prices, IsotonicFit.Falling(sales, offers), rows)
{
    public IReadOnlyList<double> Offers => offers;

    public IReadOnlyList<double> Sales => sales;

    /// <summary>Whoever pays a price would pay a lower one, so a limit also holds at every lower price.</summary>
    public override double[] LowerLimits(double risk)
    {
        BinomialLimits binomial = new(risk / offers.Length);
        double[] limits = new double[offers.Length];
        double best = 0;
        for (int at = limits.Length - 1; at >= 0; at--)
        {
            best = Math.Max(best, binomial.Lower(sales[at], offers[at]));
            limits[at] = Math.Min(best, Shares[at]);
        }

        return limits;
    }

    public override double[] UpperLimits(double risk)
    {
        BinomialLimits binomial = new(risk / offers.Length);
        double[] limits = new double[offers.Length];
        double best = 1;
        for (int at = 0; at < limits.Length; at++)
        {
            best = Math.Min(best, binomial.Upper(sales[at], offers[at]));
            limits[at] = Math.Max(best, Shares[at]);
        }

        return limits;
    }
}
