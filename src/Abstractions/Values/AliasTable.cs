using System.Runtime.CompilerServices;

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
        Stack<int> light = [], heavy = [];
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
    public int Draw(RandomSource random)
    {
        // One product gives both the slot and, in its low half, a uniform position within it.
        int slot = (int)Math.BigMul(random.NextBits(), (ulong)_slots.Length, out ulong position);
        var (keep, alias) = _slots[slot];
        return alias + ((slot - alias) & -(position < keep ? 1 : 0));
    }
}
