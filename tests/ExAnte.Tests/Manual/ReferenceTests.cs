using System.Text.RegularExpressions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Manual;

/// <summary>Keeps what the manual points to in existence.</summary>
public sealed partial class ReferenceTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        var links = pages
            .SelectMany(page =>
                Link()
                    .Matches(File.ReadAllText(page))
                    .Select(link =>
                        (
                            Path: link.Groups["path"].Length == 0
                                ? page
                                : Path.Combine(Path.GetDirectoryName(page), link.Groups["path"].Value),
                            Anchor: link.Groups["anchor"].Value
                        )
                    )
            )
            .ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.Path), link.Path));
        Assert.All(links.Where(link => link.Anchor != ""), link =>
            Assert.Contains(link.Anchor, File.ReadLines(link.Path).Where(line => line.StartsWith('#')).Select(Anchor))
        );
    }

    [Fact]
    public void Every_type_in_the_map_of_the_paper_exists()
    {
        string map = File.ReadAllText(Repository.PathOf("docs/architecture.md")).Split("## The paper")[1];
        string[] names = [.. TypeName().Matches(map).Select(name => name.Groups[1].Value)];
        string[] files =
        [
            .. ((string[])["src", "plugins", "tests"]).SelectMany(folder =>
                Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            ),
        ];

        Assert.NotEmpty(names);
        Assert.Empty(names.Except(files.Select(Path.GetFileNameWithoutExtension)));
    }

    private static string Anchor(string heading) =>
        string.Concat(
            heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
        );

    [GeneratedRegex(@"\]\((?<path>[^)#:]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"`([A-Z]\w+)`")]
    private static partial Regex TypeName();
}
