using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace ExAnte.Bench;

/// <summary>What a whole process took, and the bound that it printed.</summary>
internal sealed record Measurement(double Seconds, double PeakGigabytes, double Bound);

/// <summary>Times the executable as a user runs it: start-up, reading, checks and output included.</summary>
internal sealed class Executable(string folder)
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static Executable Built() => new(AppContext.BaseDirectory);

    public static Executable Publish(string folder)
    {
        using Process publish = Start("dotnet", ["publish", Path.Combine(Root, "src", "Host"), "-c", "Release", "-o", folder]);
        string log = publish.StandardOutput.ReadToEnd();
        publish.WaitForExit();
        return publish.ExitCode == 0 ? new Executable(folder) : throw new InvalidOperationException(log);
    }

    /// <summary>Other work on the machine can only slow a run, so the fastest says the most.</summary>
    public Measurement Fastest(int runs, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(arguments)).MinBy(run => run.Seconds)!;

    private static Process Start(string program, string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Framework.sln"))
            ? folder.FullName
            : FindRoot(folder.Parent ?? throw new DirectoryNotFoundException("The benchmark must run inside the checkout."));

    /// <summary>Reads the whole output, and keeps only its start.</summary>
    private static double ReadBound(Stream output)
    {
        Span<byte> head = new byte[1 << 16];
        head = head[..output.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        output.CopyTo(Stream.Null);
        Utf8JsonReader json = new(head, isFinalBlock: false, default);
        while (json.Read())
        {
            if (json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals("bound") && json.Read())
                return json.GetDouble();
        }

        throw new InvalidDataException($"No bound in {Encoding.UTF8.GetString(head)}");
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private Measurement Run(string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(
            Path.Combine(folder, OperatingSystem.IsWindows() ? "exante.exe" : "exante"),
            [.. arguments, "--json"]
        );
        Task<double> bound = Task.Run(() => ReadBound(process.StandardOutput.BaseStream));
        long peak = 0;
        do peak = Math.Max(peak, PeakBytes(process));
        while (!process.WaitForExit(100));
        return process.ExitCode == 0
            ? new Measurement(clock.Elapsed.TotalSeconds, peak / 1e9, bound.Result)
            : throw new InvalidOperationException($"exante {string.Join(' ', arguments)} exited with {process.ExitCode}.");
    }
}
