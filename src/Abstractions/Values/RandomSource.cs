using System.Runtime.CompilerServices;

namespace ExAnte;

/// <summary>The only source of randomness that a model may use, so that every result follows from its seed.</summary>
/// <remarks>It is the SplitMix64 generator. An instance belongs to one thread.</remarks>
/// <param name="seed">Equal seeds give equal draws.</param>
public sealed class RandomSource(ulong seed)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private const double Grain = 1.0 / (1L << 53);

    private ulong _counter = Mix(seed + Step);

    /// <summary>A uniform number of at least 0 and below 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * Grain;

    /// <summary>A uniform whole number of at least 0 and below the count.</summary>
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>True with this probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => NextDouble() < probability;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong NextBits() => Mix(_counter += Step);

    /// <summary>Jumps to the independent stream that a seed and two labels name, whatever was drawn before.</summary>
    internal void Restart(ulong seed, ulong stream, ulong position) => _counter = Mix(Mix(Mix(seed + Step) + stream) + (position * Step));

    internal void FillBits(Span<ulong> bits)
    {
        ulong counter = _counter;
        for (int at = 0; at < bits.Length; at++)
            bits[at] = Mix(counter += Step);
        _counter = counter;
    }

    /// <summary>Fills the span with uniform numbers above 0 and at most 1, so that their logarithms are finite.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void FillAboveZero(Span<double> numbers)
    {
        ulong counter = _counter;
        for (int at = 0; at < numbers.Length; at++)
            numbers[at] = (long)((Mix(counter += Step) >> 11) + 1) * Grain;
        _counter = counter;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
