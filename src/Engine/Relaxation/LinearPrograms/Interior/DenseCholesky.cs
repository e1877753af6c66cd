using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExAnte.Engine.Relaxation.LinearPrograms.Interior;

/// <summary>Factors a dense positive definite matrix in place. It is stored as the rows of its lower triangle.</summary>
internal static class DenseCholesky
{
    // These keep the rows that are being multiplied in the processor's caches.
    private const int Panel = 32;
    private const int Stretch = 512;

    private const double LostShare = 1e-15;
    private const double FrozenRoot = 1e64;

    /// <summary>The root of a pivot. Where rounding has wiped the pivot out, a huge root holds that unknown still.</summary>
    public static double Root(double pivot, double diagonal) => pivot > LostShare * diagonal ? Math.Sqrt(pivot) : FrozenRoot;

    public static void Factor(double[][] rows)
    {
        double[] diagonal = Array.ConvertAll(rows, row => row[^1]);
        for (int first = 0; first < rows.Length; first += Panel)
        {
            int end = Math.Min(first + Panel, rows.Length);
            for (int row = first; row < end; row++)
            {
                Finish(rows, row, 0, first, row);
                double[] own = rows[row];
                own[row] = Root(own[row] - Dot(own, own, 0, row), diagonal[row]);
            }

            int below = end;
            for (; below + 4 <= rows.Length; below += 4)
            {
                for (int from = 0; from < first; from += Stretch)
                {
                    for (int column = first; column < end; column += 2)
                        SubtractTile(rows, below, column, from, Math.Min(Stretch, first - from));
                }

                for (int row = below; row < below + 4; row++)
                    Finish(rows, row, first, first, end);
            }

            for (; below < rows.Length; below++)
                Finish(rows, below, 0, first, end);
        }
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public static void Solve(double[][] factor, Span<double> side)
    {
        for (int row = 0; row < factor.Length; row++)
            side[row] = (side[row] - TensorPrimitives.Dot(factor[row].AsSpan(0, row), side[..row])) / factor[row][row];
        for (int row = factor.Length - 1; row >= 0; row--)
        {
            side[row] /= factor[row][row];
            TensorPrimitives.MultiplyAdd(factor[row].AsSpan(0, row), -side[row], side[..row], side[..row]);
        }
    }

    /// <summary>Completes some columns of a row, from which the products of the first <paramref name="done"/> are already taken.</summary>
    private static void Finish(double[][] rows, int row, int done, int first, int end)
    {
        double[] own = rows[row];
        for (int column = first; column < end; column++)
            own[column] = (own[column] - Dot(own, rows[column], done, column)) / rows[column][column];
    }

    private static double Dot(double[] one, double[] other, int from, int end) =>
        TensorPrimitives.Dot(one.AsSpan(from..end), other.AsSpan(from..end));

    /// <summary>Takes the products of four rows with two, over a stretch of finished columns. Nearly all the time is spent here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractTile(double[][] rows, int row, int column, int from, int length)
    {
        ReadOnlySpan<Vector<double>> a = Vectors(rows[row], from, length),
            b = Vectors(rows[row + 1], from, length)[..a.Length],
            c = Vectors(rows[row + 2], from, length)[..a.Length],
            d = Vectors(rows[row + 3], from, length)[..a.Length],
            left = Vectors(rows[column], from, length)[..a.Length],
            right = Vectors(rows[column + 1], from, length)[..a.Length];
        Vector<double> aLeft, bLeft, cLeft, dLeft, aRight, bRight, cRight, dRight;
        aLeft = bLeft = cLeft = dLeft = aRight = bRight = cRight = dRight = Vector<double>.Zero;
        for (int at = 0; at < a.Length; at++)
        {
            aLeft = Vector.MultiplyAddEstimate(a[at], left[at], aLeft);
            aRight = Vector.MultiplyAddEstimate(a[at], right[at], aRight);
            bLeft = Vector.MultiplyAddEstimate(b[at], left[at], bLeft);
            bRight = Vector.MultiplyAddEstimate(b[at], right[at], bRight);
            cLeft = Vector.MultiplyAddEstimate(c[at], left[at], cLeft);
            cRight = Vector.MultiplyAddEstimate(c[at], right[at], cRight);
            dLeft = Vector.MultiplyAddEstimate(d[at], left[at], dLeft);
            dRight = Vector.MultiplyAddEstimate(d[at], right[at], dRight);
        }

        Subtract(rows[row], column, aLeft, aRight);
        Subtract(rows[row + 1], column, bLeft, bRight);
        Subtract(rows[row + 2], column, cLeft, cRight);
        Subtract(rows[row + 3], column, dLeft, dRight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double[] row, int column, Vector<double> left, Vector<double> right)
    {
        row[column] -= Vector.Sum(left);
        row[column + 1] -= Vector.Sum(right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Vectors(double[] row, int from, int length) =>
        MemoryMarshal.Cast<double, Vector<double>>(new ReadOnlySpan<double>(row, from, length));
}
