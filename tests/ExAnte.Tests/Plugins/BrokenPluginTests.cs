using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Support.FixtureCompiler;

namespace ExAnte.Tests.Plugins;

/// <summary>Each broken plugin lies beside a sound one, which must go on working.</summary>
public sealed class BrokenPluginTests : IDisposable
{
    private readonly TempFolder _plugins = new(),
        _elsewhere = new();

    public BrokenPluginTests() => Stub(_plugins.PathOf("Sound.dll"), Fixture("Sound"));

    private string Broken => _plugins.PathOf("Broken/Broken.dll");

    public void Dispose()
    {
        _plugins.Dispose();
        _elsewhere.Dispose();
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(0.99)]
    public void A_truncated_file(double kept)
    {
        byte[] whole = File.ReadAllBytes(_plugins.PathOf("Sound.dll"));
        _plugins.Write(Broken, whole[..(int)(whole.Length * kept)]);
        WarnsOnce("truncated");
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("<html>Not found</html>", "not a .NET assembly")]
    public void A_file_of_another_kind(string content, string cause)
    {
        _plugins.Write(Broken, content);
        WarnsOnce(cause);
    }

    [Fact]
    public void A_native_library()
    {
        _plugins.Write(Broken, File.ReadAllBytes(Directory.GetFiles(AppContext.BaseDirectory, "*google-ortools-native*").Single()));
        WarnsOnce("native library");
    }

    [Fact]
    public void A_missing_dependency_that_only_a_sale_would_touch()
    {
        Stub(Broken, Fixture("UsesLibrary"), Compile(_elsewhere.PathOf("Library.dll"), [Fixture("Library")]));
        WarnsOnce("dependency Library 1.0.0.0 is missing");
    }

    [Fact]
    public void A_dependency_that_lacks_one_of_its_own()
    {
        string inner = Compile(_elsewhere.PathOf("Inner.dll"), ["public static class Inner { public static string Version => \"1\"; }"]);
        string library = Compile(
            _plugins.PathOf("Broken/Library.dll"),
            ["public static class Library { public static string Version => Inner.Version; }"],
            [inner]
        );
        Stub(Broken, Fixture("UsesLibrary"), library);
        WarnsOnce("dependency Inner 1.0.0.0 is missing");
    }

    [Theory]
    [InlineData("Broken/ExAnte.Abstractions.dll")]
    [InlineData(null)]
    public void A_newer_contract_with_or_without_its_copy(string? copy)
    {
        string place = copy is null ? _elsewhere.PathOf("ExAnte.Abstractions.dll") : _plugins.PathOf(copy);
        Compile(Broken, [Fixture("StubModel"), Fixture("Sound")], [Compile(place, SourcesIn("src/Abstractions"), [], "1.99.0")]);
        WarnsOnce("version 1.99 of the plugin contract, newer");
    }

    [Fact]
    public void A_damaged_list_of_dependencies()
    {
        Stub(Broken, Fixture("Sound"));
        _plugins.Write("Broken/Broken.deps.json", "{");
        WarnsOnce("Broken.deps.json");
    }

    [Fact]
    public void An_assembly_with_no_export()
    {
        Stub(Broken, "internal sealed class Model : StubModel;");
        WarnsOnce("exports no model");
    }

    [Theory]
    [InlineData(
        "public Model() => throw new InvalidOperationException(\"no licence\");",
        "constructor threw InvalidOperationException (no licence)"
    )]
    [InlineData("static Model() => throw new FormatException(\"bad table\");", "constructor threw FormatException (bad table)")]
    [InlineData("public Model(int size) { }", "constructor without parameters")]
    [InlineData("public override string Name => throw new IOException(\"gone\");", "Model.Name threw IOException (gone)")]
    [InlineData("public override string Name => null;", "Model.Name is null")]
    [InlineData("public override string Name => \" \";", "cannot name")]
    [InlineData("public override string Description => throw new IOException();", "Model.Description threw")]
    [InlineData("public override IReadOnlyList<Objective> Objectives => [];", "Model.Objectives is empty")]
    [InlineData("public override IReadOnlyList<string> Examples => throw new IOException();", "Model.Examples threw")]
    [InlineData("public override IReadOnlyList<string> Examples => [null];", "Model.Examples holds a null")]
    [InlineData("public override IReadOnlyList<Key> Keys => throw new IOException();", "Model.Keys threw")]
    [InlineData("public override IReadOnlyList<Key> Keys => [null];", "a key without a name")]
    [InlineData("public override IReadOnlyList<Key> Keys => [new(\"count\", Shape.Count, \"\")];", "has 'count', but")]
    [InlineData(
        "public override IReadOnlyList<Key> Keys => [new(\"a\", Shape.Text, \"\"), new(\"a\", Shape.Text, \"\")];",
        "has 'a' twice"
    )]
    [InlineData("public override IReadOnlyList<Key> Keys => [new(\"a\", Shape.ListOf(null), \"\")];", "no shape for 'a'")]
    public void A_model_that_cannot_introduce_itself(string kind, string cause)
    {
        Stub(Broken, $"using ExAnte; public sealed class Model : StubModel {{ {kind} }}");
        WarnsOnce(cause);
    }

    [Fact]
    public void A_folder_that_is_not_named_after_its_plugin()
    {
        Stub(_plugins.PathOf("Broken/Other.dll"), Fixture("Sound"));
        WarnsOnce("no Broken.dll", _plugins.PathOf("Broken"));
    }

    private void WarnsOnce(string cause, string? file = null)
    {
        List<string> warnings = [];
        PluginCatalog catalog = PluginCatalog.LoadOnly(_plugins.Root, warnings.Add);

        string warning = Assert.Single(warnings);
        Assert.Contains(file ?? Broken, warning);
        Assert.Contains(cause, warning);
        Assert.Equal("sound", Assert.Single(catalog.Models).Name);
    }
}
