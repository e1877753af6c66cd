using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExAnte;

/// <summary>Draws one of several outcomes in constant time, by Walker's alias method.</summary>
internal sealed class AliasTable
{
    private readonly (ulong Keep, int Alias)[] _slots;

    public AliasTable(ReadOnlySpan<double> probabilities)
    {
        int count = probabilities.Length;
        _slots = new (ulong, int)[count];
        double[] load = new double[count];
        Stack<int> light = [],
            heavy = [];
        for (int outcome = 0; outcome < count; outcome++)
        {
            load[outcome] = probabilities[outcome] * count;
            _slots[outcome] = (ulong.MaxValue, outcome);
            (load[outcome] < 1 ? light : heavy).Push(outcome);
        }

        while (light.TryPop(out int slot) && heavy.TryPop(out int donor))
        {
            _slots[slot] = ((ulong)Math.ScaleB(load[slot], 64), donor);
            load[donor] -= 1 - load[slot];
            (load[donor] < 1 ? light : heavy).Push(donor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(RandomSource random) => Outcome(_slots, random.NextBits());

    /// <summary>Fills the draws with the values of independent outcomes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Draw(RandomSource random, ReadOnlySpan<double> values, Span<double> draws)
    {
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(draws);
        random.FillBits(bits);
        var slots = _slots;
        for (int at = 0; at < bits.Length; at++)
            draws[at] = values[Outcome(slots, bits[at])];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Outcome((ulong Keep, int Alias)[] slots, ulong bits)
    {
        // The product's high half is the slot, and its low half a uniform position within it.
        ulong count = (uint)slots.Length,
            position = bits * count;
        int slot = (int)((((bits >> 32) * count) + (((uint)bits * count) >> 32)) >> 32);
        var (keep, alias) = slots[slot];
        return alias + ((slot - alias) & -(position < keep ? 1 : 0));
    }
}
