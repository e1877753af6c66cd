namespace ExAnte;

/// <summary>A buyer who computes her own benchmark, and takes at most one unit of each item.</summary>
/// <remarks>A cap, from 0 to 1, limits the probability that she receives an item, over her values and all coins.</remarks>
public interface IDirectBuyer : IBuyer
{
    /// <summary>
    /// How far <see cref="Benchmark"/> may fall short of the true one, as a share of itself, once each cap is raised by 1e-14.
    /// The engine adds it to the bound. For a benchmark built on curves, give the largest <see cref="PriceCurve.Shortfall"/>.
    /// </summary>
    double Shortfall => 0;

    /// <summary>The most that any mechanism of her class can earn within the caps, or more.</summary>
    /// <remarks>It must be zero at zero, never fall as a cap rises, and be concave.</remarks>
    double Benchmark(ReadOnlySpan<double> caps);

    /// <summary>Writes the caps that maximise the benchmark less prices times caps, and returns the benchmark there.</summary>
    /// <remarks>Prices are finite and at least zero. An item that is out of stock has a huge price.</remarks>
    double BestResponse(ReadOnlySpan<double> prices, Span<double> caps);

    /// <summary>A truthful mechanism that keeps the caps and earns <see cref="IBuyer.Alpha"/> times the benchmark.</summary>
    IMechanism Mechanism(ReadOnlySpan<double> caps);
}
