using System.IO.Enumeration;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExAnte.Tests.Packaging;

/// <summary>Holds the notices that the tool carries against the files that its packages put beside it.</summary>
public sealed partial class NoticesTests
{
    // The cells of each row, after the empty one before the first bar.
    private static readonly string[][] Rows =
    [
        .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "THIRD-PARTY-NOTICES.md"))
            .Where(line => line.StartsWith('|') && line.Contains("https://", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..]),
    ];

    [Fact]
    public void Every_shipped_library_is_listed_with_a_licence()
    {
        string[] shipped = Shipped();

        Assert.Contains("YamlDotNet.dll", shipped);
        Assert.Contains(shipped, file => file.Contains("ortools-native", StringComparison.Ordinal));
        Assert.DoesNotContain(shipped, file => !Rows.Any(row => Covers(row, file) && row[2] != ""));
    }

    [Fact]
    public void Every_listed_assembly_is_shipped()
    {
        string[] shipped = Shipped();
        string[] assemblies = [.. Rows.SelectMany(Patterns).Where(pattern => pattern.EndsWith(".dll", StringComparison.Ordinal))];

        Assert.NotEmpty(assemblies);
        Assert.DoesNotContain(assemblies, pattern => !shipped.Any(file => FileSystemName.MatchesSimpleExpression(pattern, file)));
    }

    private static IEnumerable<string> Patterns(string[] row) => Pattern().Matches(row[1]).Select(match => match.Groups[1].Value);

    private static bool Covers(string[] row, string file) =>
        Patterns(row).Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, file));

    /// <summary>The executable and each bundled plugin list their packages' files in a deps.json.</summary>
    private static string[] Shipped()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "plugins");
        string[] plugins = Directory.GetFiles(folder, "*.deps.json", SearchOption.AllDirectories);
        return [.. plugins.Append(Path.Combine(AppContext.BaseDirectory, "exante.deps.json")).SelectMany(PackageFiles)];
    }

    private static IEnumerable<string> PackageFiles(string manifest)
    {
        JsonElement root = JsonElement.Parse(File.ReadAllBytes(manifest));
        JsonElement libraries = root.GetProperty("libraries");
        return root.GetProperty("targets")
            .EnumerateObject()
            .SelectMany(target => target.Value.EnumerateObject())
            .Where(library => libraries.GetProperty(library.Name).GetProperty("type").GetString() == "package")
            .SelectMany(library => library.Value.EnumerateObject())
            .Where(assets => assets.Name is "runtime" or "native" or "runtimeTargets")
            .SelectMany(assets => assets.Value.EnumerateObject(), (_, file) => Path.GetFileName(file.Name));
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Pattern();
}
