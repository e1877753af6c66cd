using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>A demand curve as a sample shows it, with confidence limits. Between two of its prices, the higher one's share holds.</summary>
internal abstract class ObservedDemand
{
    /// <summary>So few observations that one slip among them can set a price.</summary>
    public const int Handful = 5;

    private readonly SampleRow[] _highest;

    /// <param name="prices">In increasing order, and none below zero.</param>
    /// <param name="shares">The share who would pay each.</param>
    /// <param name="paying">The rows that show a willingness to pay.</param>
    protected ObservedDemand(double[] prices, double[] shares, IEnumerable<SampleRow> paying)
    {
        (Prices, Shares) = (prices, shares);
        _highest = [.. paying.OrderByDescending(row => row.Price).Take(Handful + 1)];
    }

    public double[] Prices { get; }

    /// <summary>They never rise with the price.</summary>
    public double[] Shares { get; }

    /// <summary>Whether the limits are proven for independent observations. With weights that are no counts they are not.</summary>
    public virtual bool HasExactLimits => true;

    /// <summary>Shares that all lie at or below the true ones, except with the given chance.</summary>
    public abstract double[] LowerLimits(double risk);

    /// <summary>Shares that all lie at or above the true ones, except with the given chance.</summary>
    public abstract double[] UpperLimits(double risk);

    public virtual DiscreteDistribution Observed() => WithShares(Shares);

    public DiscreteDistribution Cautious(double risk) => WithShares(LowerLimits(risk));

    /// <summary>The position of the first price that is at least this one, or the number of prices.</summary>
    public int IndexOf(double price)
    {
        int found = Array.BinarySearch(Prices, price);
        return found >= 0 ? found : ~found;
    }

    /// <summary>The rows that would pay a price, if they hold no more than a handful of observations; otherwise none.</summary>
    public SampleRow[] FewWhoPay(double price)
    {
        SampleRow[] paying = Array.FindAll(_highest, row => row.Price >= price);
        return paying.Sum(row => row.Count) <= Handful ? paying : [];
    }

    public bool HasSameCurve(ObservedDemand other) =>
        GetType() == other.GetType() && Prices.AsSpan().SequenceEqual(other.Prices) && Shares.AsSpan().SequenceEqual(other.Shares);

    /// <summary>Whoever would pay none of the prices has a value of zero.</summary>
    private DiscreteDistribution WithShares(double[] shares)
    {
        double[] masses = new double[shares.Length + 1];
        masses[0] = 1 - shares[0];
        for (int at = 0; at < shares.Length; at++)
            masses[at + 1] = shares[at] - (at + 1 < shares.Length ? shares[at + 1] : 0);
        return new([0, .. Prices], masses);
    }
}
