using System.Diagnostics;
using System.Text.Json;

namespace ExAnte.Bench;

/// <summary>Times the executable as a user runs it: start-up, reading, checks and output included.</summary>
internal sealed class Executable(string program)
{
    private const int MillisecondsBetweenLooks = 50;

    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The path of the executable.</summary>
    public string Program => program;

    public static Executable Built() => In(AppContext.BaseDirectory);

    public static Executable Publish(string folder)
    {
        using Process publish = Start("dotnet", ["publish", Path.Combine(Root, "src", "Host"), "-c", "Release", "-o", folder]);
        string log = publish.StandardOutput.ReadToEnd();
        publish.WaitForExit();
        return publish.ExitCode == 0 ? In(folder) : throw new InvalidOperationException(log);
    }

    /// <summary>Other work on the machine can only slow a run, so the fastest says the most.</summary>
    public Measurement Fastest(int runs, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(arguments)).MinBy(run => run.Seconds)!;

    private static Executable In(string folder) => new(Path.Combine(folder, OperatingSystem.IsWindows() ? "exante.exe" : "exante"));

    private static Process Start(string file, string[] arguments) =>
        Process.Start(new ProcessStartInfo(file, arguments) { RedirectStandardOutput = true })!;

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Framework.sln"))
            ? folder.FullName
            : FindRoot(folder.Parent ?? throw new DirectoryNotFoundException("The benchmark must run inside the checkout."));

    /// <summary>Reads the whole output, and keeps only its start.</summary>
    private static Dictionary<string, double> ReadFigures(Stream output)
    {
        Span<byte> head = new byte[1 << 16];
        head = head[..output.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        output.CopyTo(Stream.Null);
        Utf8JsonReader json = new(head, isFinalBlock: false, default);
        Dictionary<string, double> figures = [];
        string name = "";
        while (json.Read())
        {
            if (json.TokenType == JsonTokenType.PropertyName)
                name = json.GetString()!;
            else if (json is { TokenType: JsonTokenType.Number, CurrentDepth: 1 })
                figures[name] = json.GetDouble();
        }

        return figures;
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
        using Process process = Start(program, [.. arguments, "--json"]);
        Task<Dictionary<string, double>> figures = Task.Run(() => ReadFigures(process.StandardOutput.BaseStream));
        long peak = 0;
        do peak = Math.Max(peak, PeakBytes(process));
        while (!process.WaitForExit(MillisecondsBetweenLooks));
        return process.ExitCode == 0
            ? new Measurement(clock.Elapsed.TotalSeconds, peak / 1e9, figures.Result)
            : throw new InvalidOperationException($"exante {string.Join(' ', arguments)} exited with {process.ExitCode}.");
    }
}
