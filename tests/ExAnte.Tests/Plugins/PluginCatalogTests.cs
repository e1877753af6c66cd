using System.Runtime.Loader;
using ExAnte.Engine.Common;
using ExAnte.Host.Plugins;
using ExAnte.Sales.Ledgers;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Support.FixtureCompiler;

namespace ExAnte.Tests.Plugins;

public sealed class PluginCatalogTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_bundled_plugin_loads_in_a_lasting_context_of_its_own()
    {
        IEnumerable<string> projects = Directory.GetFiles(Repository.PathOf("plugins"), "*.csproj", SearchOption.AllDirectories);
        IReadOnlyList<PluginEntry> entries = PluginCatalog.Load([], Assert.Fail).Entries;

        Assert.Equal(
            projects.Select(Path.GetFileNameWithoutExtension).Order(),
            entries.Select(entry => Path.GetFileNameWithoutExtension(entry.Path)).Order()
        );
        AssemblyLoadContext[] contexts = [.. entries.Select(entry => AssemblyLoadContext.GetLoadContext(entry.Model.GetType().Assembly)!)];
        Assert.Distinct([.. contexts, AssemblyLoadContext.Default]);
        Assert.DoesNotContain(contexts, context => context.IsCollectible);
    }

    [Fact]
    public void A_lone_file_and_a_named_folder_both_load()
    {
        string lone = Stub(_folder.PathOf("Lone.dll"), Fixture("Sound"));
        string nested = Compile(_folder.PathOf("Nested/Nested.dll"), [Fixture("StubModel"), Fixture("Sound")], version: "2.3.4");

        Assert.Equal(
            [("lone", "1.0.0", lone), ("nested", "2.3.4", nested)],
            Load().Entries.Select(entry => (entry.Model.Name, entry.Version, entry.Path))
        );
        Assert.Equal("lone", Assert.Single(PluginCatalog.LoadOnly(lone, Assert.Fail).Models).Name);
        Assert.Equal("nested", Assert.Single(PluginCatalog.LoadOnly(_folder.PathOf("Nested"), Assert.Fail).Models).Name);
    }

    [Fact]
    public void Explicit_exports_and_imports_work_beside_the_convention()
    {
        Stub(_folder.PathOf("Explicit.dll"), Fixture("ExplicitExports"), MefAttributes);
        Assert.Equal(["hidden", "importing", "marked", "marked-as-itself"], Load().Models.Select(model => model.Name));
    }

    [Fact]
    public void A_plugin_may_carry_newer_MEF_attributes()
    {
        const string attributes = "namespace System.Composition; public sealed class ExportAttribute(Type type) : Attribute;";
        string newer = Compile(_folder.PathOf("Later/System.Composition.AttributedModel.dll"), [attributes], [], "99.0.0");
        Stub(
            _folder.PathOf("Later/Later.dll"),
            "[System.Composition.Export(typeof(ExAnte.IBuyerModel))] public sealed class Model : StubModel;",
            newer
        );
        Assert.Equal("later", Assert.Single(Load().Models).Name);
    }

    [Fact]
    public void Two_plugins_keep_their_own_versions_of_one_library()
    {
        foreach ((string name, string version) in new[] { ("New", "2.0.0"), ("Old", "1.0.0") })
        {
            string library = Compile(_folder.PathOf($"{name}/Library.dll"), [Fixture("Library")], [], version);
            Stub(_folder.PathOf($"{name}/{name}.dll"), Fixture("UsesLibrary"), library);
        }

        IEnumerable<string> seen = Load()
            .Models.Select(model => Assert.Throws<NotSupportedException>(() => model.Build(null, Objective.Revenue)).Message);
        Assert.Equal(["library 2", "library 1"], seen);
    }

    [Fact]
    public void Dependencies_and_stray_copies_beside_a_lone_plugin_cause_no_warning()
    {
        Stub(_folder.PathOf("User.dll"), Fixture("UsesLibrary"), Compile(_folder.PathOf("Library.dll"), [Fixture("Library")]));
        File.Copy(Contract, _folder.PathOf("ExAnte.Abstractions.dll"));
        _folder.Write("publish/User.dll", File.ReadAllBytes(_folder.PathOf("User.dll")));
        Assert.Equal("user", Assert.Single(Load().Models).Name);
    }

    [Fact]
    public void Two_plugins_with_one_name_are_an_error_that_names_both()
    {
        string first = Stub(_folder.PathOf("Twin.dll"), Fixture("Sound")),
            second = Stub(_folder.PathOf("Twin/Twin.dll"), Fixture("Sound"));

        Outcome outcome = Exante.Run("plugins", "list", "--plugins", _folder.Root).Exits(2);
        Assert.Contains($"'twin': {first} and {second}", outcome.Stderr);
        Assert.Empty(outcome.Stdout);
    }

    [Fact]
    public void Folders_come_from_flags_and_the_environment_and_count_once()
    {
        foreach (string name in new[] { "a/First", "b/Second", "c/Third" })
            Stub(_folder.PathOf(name + ".dll"), Fixture("Sound"));
        Dictionary<string, string> env = new() { ["EXANTE_PLUGINS"] = _folder.PathOf("b") + Path.PathSeparator + "c" };

        Outcome outcome = Exante
            .Run(["plugins", "list", "--json", "--plugins", "a", "--plugins", "./b/"], env: env, folder: _folder.Root)
            .Exits(0);
        Assert.Equal(
            TestModels.All.Select(model => model.Name).Concat(["first", "second", "third"]).Order(),
            outcome.Json().GetProperty("models").EnumerateArray().Select(model => model.GetProperty("name").GetString()).Order()
        );
    }

    [Theory]
    [InlineData("absent", "does not exist")]
    [InlineData(".", "holds no plugin")]
    public void A_path_without_a_plugin_is_refused(string path, string reason)
    {
        RefusalException refusal = Assert.Throws<RefusalException>(() => PluginCatalog.LoadOnly(_folder.PathOf(path), Assert.Fail));
        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        Assert.Contains(reason, refusal.Message);
    }

    private PluginCatalog Load() => PluginCatalog.LoadOnly(_folder.Root, Assert.Fail);
}
