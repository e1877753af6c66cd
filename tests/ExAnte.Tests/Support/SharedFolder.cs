namespace ExAnte.Tests.Support;

/// <summary>The optional folder of real data beside the checkout.</summary>
internal static class SharedFolder
{
    /// <summary>The full path of a file or folder in it. Where that is absent, the calling <c>[Fact]</c> is skipped.</summary>
    public static string Require(string relative)
    {
        string path = Repository.PathOf(Path.Combine("..", "shared", relative));
        Assert.SkipUnless(Path.Exists(path), $"{path} is absent.");
        return path;
    }
}
