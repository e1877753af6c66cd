using System.Text.Json;

namespace ExAnte.Tests.Support;

/// <summary>How a process ended and what it wrote.</summary>
internal sealed record Outcome(int ExitCode, string Stdout, string Stderr)
{
    /// <summary>Asserts the exit code, showing the output where it differs.</summary>
    public Outcome Exits(int expected)
    {
        Assert.True(ExitCode == expected, $"Exit code {ExitCode}, not {expected}.\n{Stderr}\n{Stdout}");
        return this;
    }

    public JsonElement Json() => JsonElement.Parse(Stdout);
}
