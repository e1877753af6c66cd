namespace ExAnte.Tests.Support;

public sealed class InstalledProgramsTests
{
    [Fact]
    public void A_link_counts_only_while_its_program_is_there()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        using TempFolder folder = new();
        string program = folder.Write("program", "");
        File.CreateSymbolicLink(folder.PathOf("link"), program);
        Assert.True(InstalledPrograms.Holds(folder.Root, "program"));
        Assert.True(InstalledPrograms.Holds(folder.Root, "link"));

        File.Delete(program);

        Assert.False(InstalledPrograms.Holds(folder.Root, "program"));
        Assert.False(InstalledPrograms.Holds(folder.Root, "link"));
    }
}
