namespace ExAnte.Tests.Support;

/// <summary>The optional folder of real data beside the checkout.</summary>
internal static class SharedFolder
{
    /// <summary>The full path of a file or folder in it. Where that is absent, the calling <c>[SkippableFact]</c> is skipped.</summary>
    public static string Require(string relative)
    {
        string path = Repository.PathOf(Path.Combine("..", "shared", relative));
        Skip.IfNot(Path.Exists(path), $"{path} is absent.");
        return path;
    }
}
