using ExAnte.Tests.Support;

using static ExAnte.Tests.Support.FixtureCompiler;

namespace ExAnte.Tests.Cli;

public sealed class ProcessTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_time_limit_ends_a_plugin_that_never_returns()
    {
        Outcome outcome = Exante.Run([.. ListWith("Endless"), "--time-limit", "1.5"]).Exits(1);
        Assert.Contains("time limit of 1.5 seconds", outcome.Stderr);
    }

    [Fact]
    public void A_time_limit_that_is_not_reached_changes_nothing() =>
        Assert.Equal(Exante.Run("plugins", "list"), Exante.Run("plugins", "list", "--time-limit", "1e300").Exits(0));

    [Fact]
    public void A_signal_ends_a_plugin_that_never_returns()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix signals.");
        using RunningProcess process = Exante.Start(ListWith("Endless"));
        Assert.Equal("started", process.ReadLine());

        process.Signal("TERM");
        Assert.Contains("Interrupted", process.Wait().Exits(128 + 15).Stderr);
    }

    [Fact]
    public void A_closed_pipe_is_quiet()
    {
        using RunningProcess process = Exante.Start(["plugins", "list"]);
        process.CloseOutput();
        Assert.Empty(process.Finish().Exits(0).Stderr);
    }

    [Fact]
    public void A_plugin_cannot_spoil_the_output_or_keep_the_process_alive()
    {
        string[] list = ListWith("Unruly");
        Outcome json = Exante.Run([.. list, "--json"], env: new() { ["LC_ALL"] = "de_DE.ISO-8859-1" }).Exits(0);

        Assert.Contains("chatter", json.Stderr);
        Assert.Equal(1, json.Json().GetProperty("format").GetInt32());
        Assert.Contains(
            "\u001B[2J[red]café\u202E",
            json.Json().GetProperty("models").EnumerateArray().Select(model => model.GetProperty("description").GetString())
        );
        Assert.Contains(@"\u001B[2J[red]café\u202E", Exante.Run(list).Exits(0).Stdout);
    }

    private string[] ListWith(string fixture) => ["plugins", "list", "--plugins", Stub(_folder.PathOf(fixture + ".dll"), Fixture(fixture))];
}
