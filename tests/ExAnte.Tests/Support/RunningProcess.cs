using System.Diagnostics;
using System.Text;

namespace ExAnte.Tests.Support;

/// <summary>
/// A child process with its three streams in UTF-8. It is killed when disposed, and a wait for it fails instead of hanging.
/// </summary>
internal sealed class RunningProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly UTF8Encoding Utf8 = new(false);

    private readonly Process _process;
    private readonly Task<string> _stderr;
    private bool _outputClosed;

    public RunningProcess(string program, string[] args, Dictionary<string, string>? env, string folder)
    {
        ProcessStartInfo start = new(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
            StandardErrorEncoding = Utf8,
        };
        start.Environment.Remove("EXANTE_PLUGINS");
        start.Environment.Remove("EXANTE_TRACE");
        foreach ((string name, string value) in env ?? [])
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _stderr = OnOwnThread(_process.StandardError.ReadToEnd);
    }

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public int Id => _process.Id;

    public void WriteLine(string line) => _process.StandardInput.Write(line + "\n");

    /// <summary>The next line of standard output, or null at its end.</summary>
    public string? ReadLine() => Await(OnOwnThread(_process.StandardOutput.ReadLine));

    /// <summary>Stops reading standard output, as <c>head</c> does.</summary>
    public void CloseOutput()
    {
        _outputClosed = true;
        _process.StandardOutput.Close();
    }

    /// <summary>Sends a Unix signal, such as INT or TERM.</summary>
    public void Signal(string name)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -s {name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    /// <summary>Writes the last input, closes standard input and waits for the end.</summary>
    public Outcome Finish(string? stdin = null)
    {
        OnOwnThread(() =>
        {
            try
            {
                using StreamWriter input = _process.StandardInput;
                input.Write(stdin);
            }
            catch (IOException)
            {
                // It ended without reading everything, which its outcome will show.
            }

            return "";
        });
        return Wait();
    }

    /// <summary>Waits for the end with standard input still open. The outcome has the output that was not yet read.</summary>
    public Outcome Wait()
    {
        string stdout = _outputClosed ? "" : Await(OnOwnThread(_process.StandardOutput.ReadToEnd));
        Assert.True(_process.WaitForExit(Patience), "The process did not end.");
        return new Outcome(_process.ExitCode, stdout.ReplaceLineEndings("\n"), Await(_stderr).ReplaceLineEndings("\n"));
    }

    public void Dispose()
    {
        if (!_process.HasExited)
            Kill();
        _process.Dispose();
    }

    // Tests block the pool's threads while they wait here, so the reading must not need one.
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static T Await<T>(Task<T> task) =>
        task.Wait(Patience) ? task.Result : throw new TimeoutException("The process did not answer.");
}
