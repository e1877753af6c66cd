namespace ExAnte.Engine.Markets.Priors.Distributions;

/// <summary>The law of one value. A negative draw counts as zero.</summary>
/// <remarks>Callers check parameters: all are finite, and every scale, shape and width is above zero.</remarks>
internal abstract class Distribution
{
    /// <summary>The values with a probability of their own, in increasing order.</summary>
    public virtual ReadOnlySpan<double> PointMasses => [];

    /// <summary>Prices that include every point mass, and between which the density only rises or only falls.</summary>
    public abstract IEnumerable<double> Landmarks { get; }

    /// <summary>The probability of a value of at least the price.</summary>
    public abstract double Survival(double price);

    /// <summary>The probability of a value above the price, which is at least zero.</summary>
    public abstract double SurvivalAbove(double price);

    /// <summary>The mean of the value, counted only when it is at least the price, which is at least zero.</summary>
    public abstract double PartialMean(double price);

    /// <summary>A ceiling on price times survival, for this price and all higher ones.</summary>
    public virtual double TailRevenue(double price) => PartialMean(price);

    /// <summary>The extremes of the density between two prices that have no landmark between them.</summary>
    public abstract (double Least, double Most) DensityRange(double low, double high);

    public abstract void Draw(RandomSource random, Span<double> values);

    /// <summary>The highest price that the value reaches with at least this probability.</summary>
    public double PriceAt(double survival)
    {
        // Doubles of one sign are ordered as their bits, so this finds the exact last one at any scale.
        long low = 0,
            high = BitConverter.DoubleToInt64Bits(1e300);
        while (high - low > 1)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = Survival(BitConverter.Int64BitsToDouble(middle)) >= survival ? (middle, high) : (low, middle);
        }

        return BitConverter.Int64BitsToDouble(low);
    }
}
