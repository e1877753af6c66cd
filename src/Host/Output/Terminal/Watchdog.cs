using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using ExAnte.Engine.Common;

namespace ExAnte.Host.Output.Terminal;

/// <summary>Ends the process at the time limit or on a signal, whatever its other threads are doing.</summary>
/// <remarks>A solver's native code, a plugin and a read of standard input cannot be cancelled, so nothing is asked to stop.</remarks>
internal static class Watchdog
{
    private const int Working = 0,
        Stopping = 1,
        Finished = 2;

    // A stop takes under two seconds even when a held step, or standard error itself, is blocked.
    private static readonly TimeSpan HoldGrace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(1.7);

    private static readonly Lock Step = new();
    private static readonly ConcurrentDictionary<string, bool> Temporaries = [];
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static int _state = Working;
    private static Action? _gentleStop;
    private static volatile bool _limitIsLifted;

    public static void WatchSignals()
    {
        Watch(PosixSignal.SIGHUP, number: 1);
        Watch(PosixSignal.SIGINT, number: 2);
        Watch(PosixSignal.SIGTERM, number: 15);
    }

    public static void StopAfter(double seconds) => Background(() => EnforceLimit(seconds));

    /// <summary>For a command whose time limit covers only its preparation.</summary>
    public static void LiftTimeLimit() => _limitIsLifted = true;

    /// <summary>Until the result is disposed, the first signal calls the action, and only a second one ends the process.</summary>
    public static IDisposable OnSignal(Action stop)
    {
        Volatile.Write(ref _gentleStop, stop);
        return new GentleStop();
    }

    /// <summary>
    /// Delays a stop until the scope is disposed, for a short step that must not be cut in two, such as to commit a sale and answer it.
    /// </summary>
    public static Lock.Scope Hold()
    {
        if (Volatile.Read(ref _state) == Stopping && !Step.IsHeldByCurrentThread)
            Thread.Sleep(Timeout.Infinite);
        return Step.EnterScope();
    }

    /// <summary>
    /// Has a stop delete this file. Create the file under <see cref="Hold"/>, so that it cannot appear after the clean-up.
    /// </summary>
    public static void DeleteOnStop(string path) => Temporaries[path] = true;

    /// <summary>Lets finished work exit with its own code, unless a stop has already begun.</summary>
    public static void Disarm()
    {
        if (Interlocked.CompareExchange(ref _state, Finished, Working) == Stopping)
            Thread.Sleep(Timeout.Infinite);
    }

    private static void EnforceLimit(double seconds)
    {
        Stopwatch clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds)
            Thread.Sleep(TimeSpan.FromSeconds(Math.Clamp(seconds - clock.Elapsed.TotalSeconds, 0.001, 3600)));
        string limit = $"{seconds} {(seconds == 1 ? "second" : "seconds")}";
        if (!_limitIsLifted && TryStop($"Stopped at the time limit of {limit}. Raise --time-limit to give it longer."))
            ExitAtOnce((int)FailureKind.Fault);
    }

    private static void Watch(PosixSignal signal, int number) =>
        Registrations.Add(PosixSignalRegistration.Create(signal, context => Receive(context, number)));

    // After the clean-up a signal takes its usual course, so that a calling shell sees what happened.
    private static void Receive(PosixSignalContext context, int number)
    {
        if (Interlocked.Exchange(ref _gentleStop, null) is { } stop)
        {
            context.Cancel = true;
            stop();
            return;
        }

        if (!TryStop("Interrupted before the work was done."))
        {
            // A second signal must not cut the first one's clean-up short.
            context.Cancel = Volatile.Read(ref _state) == Stopping;
            return;
        }

        // For a container's first process the usual course is nothing at all.
        Background(() =>
        {
            Thread.Sleep(TimeSpan.FromSeconds(0.1));
            ExitAtOnce(128 + number);
        });
    }

    private static Thread Background(ThreadStart work)
    {
        Thread thread = new(work) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static bool TryStop(string reason)
    {
        if (Interlocked.CompareExchange(ref _state, Stopping, Working) != Working)
            return false;
        Background(() =>
            {
                _ = Step.TryEnter(HoldGrace);
                CleanUp(reason);
            })
            .Join(StopGrace);
        return true;
    }

    private static void CleanUp(string reason)
    {
        foreach (string path in Temporaries.Keys)
        {
            try
            {
                File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Messages.Warn($"{path} is unfinished and could not be deleted.");
            }
        }

        Messages.Last(reason);
    }

    // On Unix, Environment.Exit would run the solver's native destructors while it is still solving.
    private static void ExitAtOnce(int code)
    {
        if (OperatingSystem.IsWindows())
            Environment.Exit(code);
        Libc.ExitWithoutDestructors(code);
    }

    private sealed class GentleStop : IDisposable
    {
        public void Dispose() => Volatile.Write(ref _gentleStop, null);
    }
}
