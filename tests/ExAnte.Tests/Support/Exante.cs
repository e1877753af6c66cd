namespace ExAnte.Tests.Support;

/// <summary>Runs the built executable as a user would. The working folder is the checkout's root unless one is given.</summary>
internal static class Exante
{
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "exante.dll");

    public static Outcome Run(params string[] args) => Run(args, stdin: null);

    public static Outcome Run(string[] args, string? stdin = null, Dictionary<string, string>? env = null, string? folder = null)
    {
        using RunningProcess process = Start(args, env, folder);
        return process.Finish(stdin);
    }

    /// <summary>Starts it with standard input open, for a test that talks to it or stops it.</summary>
    public static RunningProcess Start(string[] args, Dictionary<string, string>? env = null, string? folder = null) =>
        new(RunningProcess.Dotnet, [Assembly, .. args], env, folder ?? Repository.Root);
}
