using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ExAnte.Engine.Markets.Priors.Distributions;

/// <summary>Draws standard laws a batch at a time, so that logarithms and sines run on vector instructions.</summary>
/// <remarks>No loop here is inlined: its caller would run out of the budget for inlining, and leave calls inside the loop.</remarks>
internal static class Sampling
{
    /// <summary>The size of scratch space on the stack.</summary>
    public const int Batch = 256;

    /// <summary>Scales and shifts every value, and raises it to the floor.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Stretch(Span<double> values, double scale, double shift, double floor = 0)
    {
        int at = 0;
        for (; at <= values.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector<double> stretched = (new Vector<double>(values[at..]) * scale) + new Vector<double>(shift);
            Vector.MaxNative(stretched, new Vector<double>(floor)).CopyTo(values[at..]);
        }

        for (; at < values.Length; at++)
            values[at] = Math.Max((values[at] * scale) + shift, floor);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Exponentials(RandomSource random, Span<double> values, double mean)
    {
        random.FillAboveZero(values);
        TensorPrimitives.Log(values, values);
        Stretch(values, -mean, 0);
    }

    /// <summary>By the Box-Muller transform, which turns a radius and an angle into two normals.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void StandardNormals(RandomSource random, Span<double> values)
    {
        int pairs = values.Length / 2;
        if (values.Length % 2 == 1)
            values[^1] = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        Span<double> radii = values[..pairs],
            angles = values.Slice(pairs, pairs);
        Exponentials(random, radii, 2);
        random.FillAboveZero(angles);
        int at = 0;
        for (; at <= pairs - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector<double> radius = Vector.SquareRoot(new Vector<double>(radii[at..]));
            var (sine, cosine) = Vector.SinCos(new Vector<double>(angles[at..]) * Math.Tau);
            (radius * sine).CopyTo(radii[at..]);
            (radius * cosine).CopyTo(angles[at..]);
        }

        for (; at < pairs; at++)
        {
            double radius = Math.Sqrt(radii[at]);
            var (sine, cosine) = Math.SinCos(angles[at] * Math.Tau);
            (radii[at], angles[at]) = (radius * sine, radius * cosine);
        }
    }

    /// <summary>By Marsaglia and Tsang's rejection method. A shape below 1 is drawn one higher and scaled down.</summary>
    public static void StandardGammas(RandomSource random, Span<double> values, double shape)
    {
        double centre = (shape < 1 ? shape + 1 : shape) - (1.0 / 3),
            spread = 1 / Math.Sqrt(9 * centre);
        for (int done = 0; done < values.Length;)
        {
            StandardNormals(random, values[done..]);
            for (int at = done; at < values.Length; at++)
            {
                double square = values[at] * values[at],
                    root = 1 + (spread * values[at]),
                    cube = root * root * root,
                    coin = random.NextDouble();
                if (
                    root > 0
                    && (coin < 1 - (0.0331 * square * square) || Math.Log(coin) < (square / 2) + (centre * (1 - cube + Math.Log(cube))))
                )
                    values[done++] = centre * cube * (shape < 1 ? Math.Pow(1 - random.NextDouble(), 1 / shape) : 1);
            }
        }
    }
}
