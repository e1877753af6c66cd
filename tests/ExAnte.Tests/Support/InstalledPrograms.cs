namespace ExAnte.Tests.Support;

/// <summary>Finds the programs without which some tests are skipped.</summary>
internal static class InstalledPrograms
{
    public static string[] SearchPath => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);

    /// <summary>Null where no folder of the PATH holds it.</summary>
    public static string? Find(string program) =>
        SearchPath.Where(folder => Holds(folder, program)).Select(folder => Path.Combine(folder, program)).FirstOrDefault();

    public static bool Holds(string folder, string program)
    {
        // A link to a program that was removed still exists as a file.
        FileInfo file = new(Path.Combine(folder, program));
        return file.Exists && (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Exists;
    }
}
