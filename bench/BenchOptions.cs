namespace ExAnte.Bench;

/// <summary>What the command line asks for.</summary>
/// <param name="Names">Of the benchmarks to run: all, unless it names some or gives markets.</param>
/// <param name="Markets">Files whose planning is timed.</param>
/// <param name="Smoke">Whether to run at toy sizes.</param>
/// <param name="Program">The executable to time, if one is given.</param>
internal sealed record BenchOptions(IReadOnlyList<string> Names, IReadOnlyList<string> Markets, bool Smoke, string? Program)
{
    public static string Usage =>
        "Usage: dotnet run --project bench -c Release -- [NAME...] [MARKET.yaml...] [--exante PATH] [--smoke]\n"
        + $"The names are {string.Join(", ", BenchList.All.Keys)}. Without names or markets, all of them run.";

    /// <summary>Null, after saying why, where an argument is not understood.</summary>
    public static BenchOptions? Parse(string[] arguments)
    {
        List<string> names = [];
        List<string> markets = [];
        bool smoke = false;
        string? program = null;
        Queue<string> left = new(arguments);
        while (left.TryDequeue(out string? argument))
        {
            if (argument == "--smoke")
                smoke = true;
            else if (argument == "--exante" && left.TryDequeue(out program) && File.Exists(program))
                continue;
            else if (BenchList.All.ContainsKey(argument))
                names.Add(argument);
            else if (File.Exists(argument))
                markets.Add(argument);
            else
                return Refuse(argument);
        }

        return new(names.Count + markets.Count > 0 ? names : [.. BenchList.All.Keys], markets, smoke, program);
    }

    /// <summary>The one given; otherwise the ordinary build for a smoke test, and a fresh release for real figures.</summary>
    public Executable FindExecutable(string scratch)
    {
        if (Program is not null)
            return new Executable(Path.GetFullPath(Program));
        return Smoke ? Executable.Built() : Executable.Publish(Path.Combine(scratch, "exante"));
    }

    private static BenchOptions? Refuse(string argument)
    {
        Console.Error.WriteLine(
            argument == "--exante" ? "--exante needs the path of an executable." : $"'{argument}' is neither a benchmark nor a file."
        );
        return null;
    }
}
