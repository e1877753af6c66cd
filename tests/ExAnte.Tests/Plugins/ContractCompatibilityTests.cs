using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;
using Microsoft.CodeAnalysis;

namespace ExAnte.Tests.Plugins;

/// <summary>A failure here means that plugins which users have already built would stop working.</summary>
public sealed class ContractCompatibilityTests
{
    private const string Frozen = "tests/fixtures/contract-1.0";
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string FrozenContract = Repository.PathOf($"{Frozen}/ExAnte.Abstractions.dll");

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.CSharpErrorMessageFormat.AddMemberOptions(
        SymbolDisplayMemberOptions.IncludeType
            | SymbolDisplayMemberOptions.IncludeModifiers
            | SymbolDisplayMemberOptions.IncludeConstantValue
    );

    [Fact]
    public void Every_public_member_of_the_frozen_contract_still_exists()
    {
        string[] frozen = Surface(FrozenContract);
        Assert.Contains(frozen, member => member.Contains("IBuyerModel.Build", StringComparison.Ordinal));
        Assert.Empty(frozen.Except(Surface(FixtureCompiler.Contract)));
    }

    [Fact]
    public void The_frozen_plugin_uses_every_interface()
    {
        string source = string.Concat(FixtureCompiler.SourcesIn(Frozen));
        Assert.All(PublicTypes(FrozenContract).Where(type => type.TypeKind == TypeKind.Interface), type =>
            Assert.Matches($@"\b{type.Name}\b", source)
        );
    }

    [Fact]
    public void A_plugin_built_against_the_frozen_contract_loads_and_binds_every_call()
    {
        using TempFolder folder = new();
        IReadOnlyList<IBuyerModel> models = PluginCatalog.LoadOnly(Build(folder), Assert.Fail).Models;

        Assert.Equal(["frozen-direct", "frozen-linear"], models.Select(model => model.Name));
        foreach (Type type in models[0].GetType().Assembly.GetTypes().Where(type => !type.ContainsGenericParameters))
        {
            foreach (
                MethodBase method in type.GetMethods(Declared)
                    .Concat<MethodBase>(type.GetConstructors(Declared))
                    .Where(method => !method.IsGenericMethod)
            )
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }

    // One seat sells for 4 half of the time; two seats sell for 5 each.
    [Theory]
    [InlineData("frozen-direct", 2)]
    [InlineData("frozen-linear", 10)]
    public void A_plugin_built_against_the_frozen_contract_still_gets_its_bound(string name, double optimum)
    {
        using TempFolder folder = new();
        string plugin = Build(folder);
        string market = folder.Write(
            "market.yaml",
            PluginCatalog.LoadOnly(plugin, Assert.Fail).Models.Single(model => model.Name == name).Examples[0]
        );

        double bound = Exante.Run("simulate", market, "--plugins", plugin, "--json").Exits(0).Json().GetProperty("bound").GetDouble();
        Assert.InRange(bound, optimum * (1 - 1e-6), optimum * 1.0011);
    }

    [Fact]
    public void The_contract_is_newer_than_the_frozen_one() =>
        Assert.Equal(new Version(1, 1, 0, 0), typeof(IBuyerModel).Assembly.GetName().Version);

    [Fact]
    public void The_documentation_covers_public_members_only()
    {
        HashSet<string> visible =
        [
            .. PublicTypes(FixtureCompiler.Contract)
                .SelectMany(type => type.GetMembers().Where(IsPublic).Prepend(type))
                .Select(symbol => symbol.GetDocumentationCommentId()),
        ];
        XDocument xml = XDocument.Load(Path.ChangeExtension(FixtureCompiler.Contract, ".xml"));
        HashSet<string> documented = [.. xml.Descendants("member").Select(member => (string)member.Attribute("name"))];

        Assert.Empty(documented.Except(visible));
        // Accessors and implicit constructors have no documentation of their own.
        Assert.All(visible.Except(documented), id => Assert.Matches(@"\.[gs]et_|#ctor$", id));
    }

    private static string Build(TempFolder folder) =>
        FixtureCompiler.Compile(folder.PathOf("Frozen.dll"), FixtureCompiler.SourcesIn(Frozen), [FrozenContract]);

    private static IEnumerable<INamedTypeSymbol> PublicTypes(string dll) =>
        FixtureCompiler.Symbols(dll).GlobalNamespace.GetNamespaceMembers().SelectMany(space => space.GetTypeMembers()).Where(IsPublic);

    private static bool IsPublic(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Public;

    // A default implementation that is taken away breaks the plugins that relied on it.
    private static string[] Surface(string dll) =>
        [
            .. PublicTypes(dll)
                .SelectMany(type =>
                    (string[])
                        [
                            $"{type.TypeKind} {type}",
                            .. type.AllInterfaces.Select(parent => $"{type} : {parent}"),
                            .. type.GetMembers().Where(IsPublic).Select(member => member.ToDisplayString(Signature)),
                            .. type.GetMembers()
                                .Where(member => IsPublic(member) && member.IsVirtual)
                                .Select(member => $"default {member}"),
                        ]
                ),
        ];
}
