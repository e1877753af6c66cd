using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>The two loops in which tuning by table spends its time. Each lane is another sale.</summary>
internal static class LaneKernels
{
    /// <summary>Lets a bidder take one bundle from every stock that holds it. Both tables must reach past the last of the rests.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Raise(int[] rests, Vector256<float> score, ReadOnlySpan<Vector256<float>> from, Span<Vector256<float>> to)
    {
        // The rests rise, so checking the last one covers them all.
        _ = (from[rests[^1]], to[rests[^1]]);
        ref Vector256<float> source = ref MemoryMarshal.GetReference(from);
        ref Vector256<float> target = ref MemoryMarshal.GetReference(to);
        foreach (int rest in rests)
        {
            ref Vector256<float> total = ref Unsafe.Add(ref target, (uint)rest);
            total = Vector256.MaxNative(score + Unsafe.Add(ref source, (uint)rest), total);
        }
    }

    /// <summary>
    /// The sum of the margins on the bundles that a block's eight bidders choose, where every lane offers them its own prices.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector256<float> SumOfMargins(
        ReadOnlySpan<Vector256<float>> block,
        ReadOnlySpan<Vector256<float>> prices,
        ReadOnlySpan<Vector256<float>> margins
    )
    {
        ReadOnlySpan<float> worths = MemoryMarshal.Cast<Vector256<float>, float>(block);
        Vector256<float> sum = Vector256<float>.Zero;

        // Four bidders at a time fit in the registers, and keep the processor busy while each waits for her last comparison.
        for (int first = 0; first < IProfitProbe.Lanes; first += 4)
        {
            Choice one = default,
                two = default,
                three = default,
                four = default;
            for (int bundle = 0; bundle < prices.Length; bundle++)
            {
                ReadOnlySpan<float> worth = worths.Slice((bundle * IProfitProbe.Lanes) + first, 4);
                Vector256<float> price = prices[bundle],
                    margin = margins[bundle];
                one.Consider(worth[0], price, margin);
                two.Consider(worth[1], price, margin);
                three.Consider(worth[2], price, margin);
                four.Consider(worth[3], price, margin);
            }

            sum += one.Margin + two.Margin + three.Margin + four.Margin;
        }

        return sum;
    }

    /// <summary>A bidder's best bundle so far, which at first is the empty one.</summary>
    private struct Choice
    {
        public Vector256<float> Margin;
        private Vector256<float> _surplus;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Consider(float worth, Vector256<float> price, Vector256<float> margin)
        {
            Vector256<float> surplus = Vector256.Create(worth) - price;
            Margin = Vector256.ConditionalSelect(Vector256.GreaterThan(surplus, _surplus), margin, Margin);
            _surplus = Vector256.MaxNative(surplus, _surplus);
        }
    }
}
