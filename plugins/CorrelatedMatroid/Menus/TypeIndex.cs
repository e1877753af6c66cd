using System.Numerics;

namespace ExAnte.Plugins.CorrelatedMatroid.Menus;

/// <summary>Finds the type that has exactly a bid's values, by open addressing and without allocating.</summary>
internal sealed class TypeIndex
{
    private readonly TypeTable _types;
    private readonly int[] _slots;

    public TypeIndex(TypeTable types)
    {
        (_types, _slots) = (types, new int[BitOperations.RoundUpToPowerOf2((uint)types.Count * 4)]);
        Array.Fill(_slots, -1);
        for (int type = 0; type < types.Count; type++)
            _slots[SlotOf(types.Values(type))] = type;
    }

    /// <summary>The type's number, or -1.</summary>
    public int Find(ReadOnlySpan<double> bid) => _slots[SlotOf(bid)];

    private int SlotOf(ReadOnlySpan<double> values)
    {
        // Adding zero turns a negative zero into the plain one.
        ulong hash = 0;
        foreach (double value in values)
            hash = (BitOperations.RotateLeft(hash, 29) ^ BitConverter.DoubleToUInt64Bits(value + 0.0)) * 0x9E3779B97F4A7C15;
        int slot = (int)Math.BigMul(hash, (ulong)_slots.Length, out _);
        while (_slots[slot] >= 0 && !values.SequenceEqual(_types.Values(_slots[slot])))
            slot = (slot + 1) & (_slots.Length - 1);
        return slot;
    }
}
