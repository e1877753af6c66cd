using System.Runtime.CompilerServices;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>The lowest price floors among one kind's kept offers, for each stock and each run of steps. Threads share it.</summary>
/// <remarks>
/// A simulated season jumps between far more offers than the processor's cache holds. This table is small, and most buyers need no other.
/// </remarks>
internal sealed class SeasonFloors
{
    private const int StepsInRun = 32;

    private readonly Lock _adding = new();
    private readonly int _states;
    private readonly int _items;
    private readonly double[] _floors;

    // A bit for each step of a run whose offer the floors allow for.
    private readonly uint[] _known;

    public SeasonFloors(int steps, int states, int items)
    {
        _states = states;
        _items = items;
        _known = new uint[((steps / StepsInRun) + 1) * states];
        _floors = new double[_known.Length * items];
        Array.Fill(_floors, double.PositiveInfinity);
    }

    public void Add(int step, int state, IMechanism mechanism)
    {
        double[] floors = PriceFloors.Of(mechanism);
        if (floors.Length == 0)
            return;
        int run = RunOf(step, state);
        lock (_adding)
        {
            for (int item = 0; item < _items; item++)
                _floors[(run * _items) + item] = Math.Min(_floors[(run * _items) + item], floors[item]);
            Volatile.Write(ref _known[run], _known[run] | BitOf(step));
        }
    }

    /// <summary>True only where the offer has been added, and the bid is below its floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RulesOut(int step, int state, ReadOnlySpan<double> bid)
    {
        int run = RunOf(step, state);
        return (Volatile.Read(ref _known[run]) & BitOf(step)) != 0 && PriceFloors.Reached(_floors.AsSpan(run * _items, _items), bid) == 0;
    }

    private static uint BitOf(int step) => 1u << (int)((uint)step % StepsInRun);

    private int RunOf(int step, int state) => ((int)((uint)step / StepsInRun) * _states) + state;
}
