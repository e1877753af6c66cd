using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExAnte;

/// <summary>The only source of randomness that a model may use, so that every result follows from its seed.</summary>
/// <remarks>It is the SplitMix64 generator. An instance belongs to one thread.</remarks>
/// <param name="seed">Equal seeds give equal draws.</param>
public sealed class RandomSource(ulong seed)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private const ulong FirstMixer = 0xBF58476D1CE4E5B9;
    private const ulong SecondMixer = 0x94D049BB133111EB;
    private const double Grain = 1.0 / (1L << 53);

    private ulong _counter = Mix(seed + Step);

    private static Vector<ulong> Stride => new((ulong)Vector<ulong>.Count * Step);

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

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void FillBits(Span<ulong> bits)
    {
        Span<Vector<ulong>> vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(bits);
        Vector<ulong> counters = TakeVectors(vectors.Length);
        for (int at = 0; at < vectors.Length; at++, counters += Stride)
            vectors[at] = Mix(counters);
        for (int at = vectors.Length * Vector<ulong>.Count; at < bits.Length; at++)
            bits[at] = NextBits();
    }

    /// <summary>Fills the span with uniform numbers above 0 and at most 1, so that their logarithms are finite.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void FillAboveZero(Span<double> numbers)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        Vector<ulong> counters = TakeVectors(vectors.Length);
        for (int at = 0; at < vectors.Length; at++, counters += Stride)
            vectors[at] = Vector.ConvertToDouble((Mix(counters) >> 11) + Vector<ulong>.One) * Grain;
        for (int at = vectors.Length * Vector<double>.Count; at < numbers.Length; at++)
            numbers[at] = (long)((NextBits() >> 11) + 1) * Grain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Mix(Vector<ulong> bits)
    {
        bits = (bits ^ (bits >> 30)) * FirstMixer;
        bits = (bits ^ (bits >> 27)) * SecondMixer;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * FirstMixer;
        bits = (bits ^ (bits >> 27)) * SecondMixer;
        return bits ^ (bits >> 31);
    }

    /// <summary>Moves on by so many vectors of draws, and gives the first one's counters. No draw depends on the vectors' width.</summary>
    private Vector<ulong> TakeVectors(int count)
    {
        Vector<ulong> first = Vector.CreateSequence(_counter + Step, Step);
        _counter += (ulong)(count * Vector<ulong>.Count) * Step;
        return first;
    }
}
