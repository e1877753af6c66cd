using ExAnte.Tests.Support;

using static ExAnte.Tests.Support.FixtureCompiler;

namespace ExAnte.Tests.Terminal;

/// <summary>Each test runs a few lines inside the real process, as a plugin's constructor, to stop it at an exact point.</summary>
[Trait("Speed", "Slow")]
public sealed class WatchdogTests : IDisposable
{
    private const string Ready = "JsonLines.Write(_ => { });";

    private readonly TempFolder _plugin = new(),
        _work = new();

    public void Dispose()
    {
        _plugin.Dispose();
        _work.Dispose();
    }

    [Fact]
    public void A_stop_in_the_middle_of_a_file_leaves_nothing_behind()
    {
        using RunningProcess process = Start(
            $$"""
            OutputFile.Prepare("sales.csv", []).WriteText(text =>
            {
                text.Write(new string('x', 200_000));
                {{Ready}}
                Console.In.ReadLine();
            });
            """
        );
        Assert.Equal("{}", process.ReadLine());
        Assert.Single(_work.Files());

        process.Signal("TERM");
        process.Wait().Exits(128 + 15);
        Assert.Empty(_work.Files());
    }

    [Fact]
    public void A_stop_never_falls_inside_a_held_step()
    {
        using RunningProcess process = Start(
            $$"""
            while (true)
            {
                using Lock.Scope step = Watchdog.Hold();
                File.WriteAllText("open", "");
                {{Ready}}
                Thread.Sleep(50);
                File.Delete("open");
            }
            """
        );
        Assert.Equal("{}", process.ReadLine());

        process.Signal("TERM");
        process.Signal("TERM");
        process.Wait().Exits(128 + 15);
        Assert.Empty(_work.Files());
    }

    [Fact]
    public void The_time_limit_holds_even_against_a_held_step_that_waits_for_input()
    {
        using RunningProcess process = Start("using (Watchdog.Hold()) Console.In.ReadLine();", "--time-limit", "1");
        Assert.Contains("time limit of 1 second.", process.Wait().Exits(1).Stderr);
    }

    [Fact]
    public void Live_answers_end_when_nobody_reads_them()
    {
        using RunningProcess process = Start(
            $$"""
            try { while (true) {{Ready}} }
            catch (OutputClosedException) { Environment.Exit(42); }
            """
        );
        Assert.Equal("{}", process.ReadLine());

        process.CloseOutput();
        process.Wait().Exits(42);
    }

    // Under this assembly's name, the plugin may use the host's internals.
    private RunningProcess Start(string body, params string[] flags)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix signals and pipes.");
        string source = $"using ExAnte.Host.Output.Terminal; public sealed class Model : StubModel {{ public Model() {{ {body} }} }}";
        string dll = Stub(_plugin.PathOf("ExAnte.Tests.dll"), source, typeof(Host.Output.Terminal.Watchdog).Assembly.Location);
        return Exante.Start(["plugins", "list", "--plugins", dll, .. flags], folder: _work.Root);
    }
}
