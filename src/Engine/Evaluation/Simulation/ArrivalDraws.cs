using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>
/// Draws who comes when, and with what values, for one season after another. It hands them out a block at a time, so its memory does not
/// grow with the arrivals. No draw depends on what is sold. An instance belongs to one thread.
/// </summary>
internal sealed class ArrivalDraws
{
    public const int MostInBlock = 256;

    private readonly ArrivalSchedule _schedule;
    private readonly ValuePool[] _pools;
    private readonly RandomSource _random = new(0);
    private readonly double[] _waits = new double[Sampling.Batch];
    private readonly double[] _times = new double[MostInBlock];
    private readonly int[] _kinds = new int[MostInBlock];
    private int _nextWait;
    private int _phase;
    private double _time;

    /// <param name="schedule">The season's rates.</param>
    /// <param name="seasons">About how many are drawn between restarts.</param>
    /// <param name="valuesOf">Where each kind's values come from, if not from her own prior.</param>
    public ArrivalDraws(ArrivalSchedule schedule, int seasons, Func<BuyerKind, IValueDistribution>? valuesOf = null)
    {
        _schedule = schedule;
        _pools = new ValuePool[schedule.Kinds.Length];
        ValueDraws draws = new();
        foreach (var (at, kind) in schedule.Kinds.Index())
            _pools[at] = new ValuePool(kind, valuesOf?.Invoke(kind) ?? kind.Buyer.Values, seasons * schedule.Expected[at], draws, _random);
    }

    /// <summary>Jumps to the draws that a seed and a label name, whatever was drawn before.</summary>
    public void Restart(ulong seed, ulong stream)
    {
        _random.Restart(seed, stream, 0);
        _nextWait = _waits.Length;
        foreach (ValuePool pool in _pools)
            pool.Empty();
    }

    public void BeginSeason(double from = 0)
    {
        _phase = 0;
        _time = _schedule.Season.HasPeriods ? Math.Ceiling(from) : from;
    }

    /// <summary>Draws the season's next arrivals, and returns how many there are: none once it is over.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int NextBlock()
    {
        ArrivalSchedule.Phase[] phases = _schedule.Phases;
        bool hasPeriods = _schedule.Season.HasPeriods;
        int count = 0;
        while (count < MostInBlock && _phase < phases.Length)
        {
            ArrivalSchedule.Phase phase = phases[_phase];
            double meanWait = 1 / phase.Hazard;
            double time = double.MaxNative(_time, phase.Start);
            while (count < MostInBlock && time < phase.End)
            {
                // A wait has no memory, so one that outlasts its phase is dropped and drawn anew in the next.
                double wait = NextWait() * meanWait;
                time += hasPeriods ? Math.Floor(wait) : wait;
                if (!(time < phase.End))
                {
                    time = phase.End;
                    break;
                }

                _times[count] = time;
                _kinds[count++] = phase.Kinds[phase.Mix.Draw(_random)];
                time += hasPeriods ? 1 : 0;
            }

            _time = time;
            if (time >= phase.End)
                _phase++;
        }

        return count;
    }

    public double TimeOf(int arrival) => _times[arrival];

    public BuyerKind KindOf(int arrival) => _pools[_kinds[arrival]].Kind;

    /// <summary>Draws her values, good until the next call. Call it once for each arrival of a block, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> DrawValues(int arrival) => _pools[_kinds[arrival]].Next();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextWait()
    {
        if (_nextWait == _waits.Length)
        {
            Sampling.Exponentials(_random, _waits, 1);
            _nextWait = 0;
        }

        return _waits[_nextWait++];
    }
}
