using System.Diagnostics;

namespace ExAnte.Engine.Evaluation.Audits.Replays;

/// <summary>Makes a model's calls on several threads at once, until enough have overlapped to expose shared scratch space.</summary>
internal sealed class CallRace(ModelCall call, int[] expected)
{
    private const int Threads = 3,
        EnoughOverlaps = 300;

    // On one core, calls overlap only when the system switches threads, so the race goes by the clock.
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(15),
        Longest = TimeSpan.FromMilliseconds(400);

    private readonly long _start = Stopwatch.GetTimestamp();
    private int _calls;
    private int _overlaps;
    private volatile bool _differs;

    /// <summary>Whether any call threw, or gave another answer than the expected one.</summary>
    public bool FindsDifference()
    {
        Thread[] threads = [.. Enumerable.Range(0, Threads).Select(lane => new Thread(() => Run(lane)) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        return _differs;
    }

    private bool IsOver()
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_start);
        return _differs || elapsed > Longest || (elapsed > Shortest && Volatile.Read(ref _overlaps) >= EnoughOverlaps);
    }

    private void Run(int lane)
    {
        try
        {
            Func<int, int> caller = call.NewCaller();
            for (int at = lane * expected.Length / Threads; !IsOver(); at = (at + 1) % expected.Length)
            {
                int ticket = Interlocked.Increment(ref _calls);
                if (caller(at) != expected[at])
                    _differs = true;
                if (Volatile.Read(ref _calls) != ticket)
                    Interlocked.Increment(ref _overlaps);
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The same call passed twice on one thread.
            _differs = true;
        }
    }
}
