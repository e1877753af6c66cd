using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>One line on standard error that shows the phase of long work, and vanishes before anything else is written.</summary>
internal static class ProgressLine
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1),
        Interval = TimeSpan.FromSeconds(0.2);
    private static readonly Lock Gate = new();
    private static volatile string? _phase;
    private static volatile int _percent;
    private static volatile bool _stopped;
    private static int _shownLength;

    /// <summary>Gives the receiver of progress reports, or null where standard error is no terminal.</summary>
    public static Action<string, double>? Start()
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return null;

        // A timer would starve while the work keeps the thread pool busy.
        new Thread(KeepDrawing) { IsBackground = true }.Start();
        return Report;
    }

    /// <summary>Erases the line until the next report.</summary>
    public static void Clear()
    {
        _phase = null;
        Draw();
    }

    public static void Stop()
    {
        _stopped = true;
        Draw();
    }

    // Every worker reports often, so the shared fields are written only when they change.
    private static void Report(string phase, double done)
    {
        int percent = (int)(100 * Math.Clamp(done, 0, 1));
        if (percent != _percent || !ReferenceEquals(phase, _phase))
            (_percent, _phase) = (percent, phase);
    }

    private static void KeepDrawing()
    {
        for (Thread.Sleep(Delay); !_stopped; Thread.Sleep(Interval))
            Draw();
    }

    private static void Draw()
    {
        lock (Gate)
        {
            string line = _phase is { } phase && !_stopped ? Fit($"{_percent,3}% {SafeText.Line(phase)}") : "";
            if (line.Length + _shownLength == 0)
                return;
            try
            {
                Console.Error.Write($"\r{line.PadRight(_shownLength)}\r");
                _shownLength = line.Length;
            }
            catch (IOException)
            {
                (_stopped, _shownLength) = (true, 0);
            }
        }
    }

    // A line that wrapped could not be erased.
    private static string Fit(string line) => Console.WindowWidth is > 1 and int width && line.Length >= width ? line[..(width - 1)] : line;
}
