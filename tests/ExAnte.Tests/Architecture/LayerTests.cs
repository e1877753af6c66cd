using System.Text.RegularExpressions;
using System.Xml.Linq;
using ExAnte.Engine.Composers;
using ExAnte.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ExAnte.Tests.Architecture;

/// <summary>Holds the source to the layout in docs/architecture.md.</summary>
public sealed partial class LayerTests
{
    // Each may use those before it.
    private static readonly string[] Projects = ["Abstractions", "Engine", "Files", "Sales", "Service", "Host"];

    public static TheoryData<string, string[]> Folders =>
        new()
        {
            { "Engine", ["Common", "Markets", "Relaxation", "Checks", "Selling", "Composers", "Evaluation"] },
            { "Files", ["Input", "Writing", "Yaml", "Tables", "Markets", "Bids"] },
            { "Sales", ["Ledgers", "Serving"] },
            { "Host", ["Plugins", "Output", "Commands"] },
        };

    [Fact]
    public void Projects_refer_only_to_earlier_ones()
    {
        foreach (string folder in Directory.GetDirectories(Repository.PathOf("src")))
        {
            string project = Path.GetFileName(folder);
            string[] earlier = Projects[..Array.IndexOf(Projects, project)];
            Assert.Empty(ReferencesOf(Path.Combine(folder, $"{project}.csproj")).Except(earlier));
        }

        Assert.Equal(["Abstractions"], ReferencesOf(Repository.PathOf("plugins/Directory.Build.props")));
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void Folders_refer_only_to_earlier_ones(string project, string[] folders)
    {
        IEnumerable<string> present = Directory.GetDirectories(Repository.PathOf($"src/{project}")).Select(Path.GetFileName);
        Assert.Equal(folders.Order(), present.Except(["bin", "obj"]).Order());
        List<string> upward = [];
        for (int rank = 0; rank < folders.Length; rank++)
        {
            foreach (string file in SourceOf($"src/{project}/{folders[rank]}"))
            {
                string text = File.ReadAllText(file);
                upward.AddRange(
                    folders[(rank + 1)..].Where(later => Mentions(text, $"{project}.{later}")).Select(later => $"{file}: {later}")
                );
            }
        }

        Assert.Empty(upward);
    }

    [Fact]
    public void At_most_two_files_outside_the_composers_name_one()
    {
        string composers = Repository.PathOf("src/Engine/Composers");
        string[] folders = [.. Directory.GetDirectories(composers)];
        string[] marks =
        [
            .. folders.Select(folder => $"Composers.{Path.GetFileName(folder)}"),
            .. ComposerList.All.Select(composer => $"\"{composer.Name}\""),
        ];
        string[] naming =
        [
            .. SourceOf("src")
                .Where(file => !folders.Any(folder => file.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)))
                .Where(file => marks.Any(File.ReadAllText(file).Contains)),
        ];

        Assert.Contains(Path.Combine(composers, "ComposerList.cs"), naming);
        Assert.True(naming.Length <= 3, string.Join('\n', naming));
    }

    [Fact]
    public void No_two_types_share_a_name()
    {
        var types = SourceOf("src")
            .Concat(SourceOf("plugins"))
            .SelectMany(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetRoot().DescendantNodes())
            .OfType<BaseTypeDeclarationSyntax>()
            .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword))
            .CountBy(type => $"{type.Identifier.Text}{(type as TypeDeclarationSyntax)?.TypeParameterList}")
            .ToList();

        Assert.NotEmpty(types);
        Assert.Empty(types.Where(type => type.Value > 1).Select(type => type.Key).ToArray());
    }

    private static bool Mentions(string text, string space) => Regex.IsMatch(text, $@"\b{Regex.Escape(space)}[.;]");

    private static IEnumerable<string> ReferencesOf(string project) =>
        XDocument
            .Load(project)
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension((string)reference.Attribute("Include")));

    private static IEnumerable<string> SourceOf(string folder) =>
        Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories).Where(file => !BuildOutput().IsMatch(file));

    [GeneratedRegex(@"[/\\](bin|obj)[/\\]")]
    private static partial Regex BuildOutput();
}
