using System.Runtime.ExceptionServices;

namespace ExAnte.Engine.Common;

/// <summary>The threads that work may use, and where it reports its progress.</summary>
/// <param name="threads">The most threads to run at once.</param>
/// <param name="progress">Receives the phase and the share of it that is done, from any thread.</param>
internal sealed class Workers(int threads, Action<string, double>? progress = null)
{
    public static Workers Single { get; } = new(1);

    public int Threads => threads;

    public void Report(string phase, double done) => progress?.Invoke(phase, done);

    public void For(int count, Action<int> body, string? phase = null) => For(count, () => 0, (_, index) => body(index), phase);

    /// <summary>
    /// Runs the body for each index, giving each thread its own scratch. Of several failures, the one with the least index is thrown.
    /// </summary>
    public void For<TScratch>(int count, Func<TScratch> newScratch, Action<TScratch, int> body, string? phase = null)
    {
        int next = -1;
        (int Index, Exception? Error) failure = (count, null);
        Lock gate = new();

        void Work()
        {
            int index = 0;
            try
            {
                TScratch scratch = newScratch();
                while (failure.Error is null && (index = Interlocked.Increment(ref next)) < count)
                {
                    body(scratch, index);
                    if (phase is not null)
                        Report(phase, (index + 1.0) / count);
                }
            }
            catch (Exception error)
            {
                lock (gate)
                    failure = failure.Error is null || index < failure.Index ? (index, error) : failure;
            }
        }

        Task[] helpers = new Task[Math.Max(0, Math.Min(threads, count) - 1)];
        for (int helper = 0; helper < helpers.Length; helper++)
            helpers[helper] = Task.Run(Work);
        Work();
        Task.WaitAll(helpers);
        if (failure.Error is not null)
            ExceptionDispatchInfo.Throw(failure.Error);
    }
}
