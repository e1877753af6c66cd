using System.Composition;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ExAnte.Tests.Support;

/// <summary>Compiles real plugin DLLs with the C# compiler, which takes milliseconds where a project for each would take seconds.</summary>
internal static class FixtureCompiler
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using System.Threading;";

    private static readonly string ReferenceFolder = typeof(FixtureCompiler)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "ReferenceFolder")
        .Value!;

    private static readonly MetadataReference[] Framework =
    [
        .. Directory.GetFiles(ReferenceFolder, "*.dll").Select(file => MetadataReference.CreateFromFile(file)),
    ];

    public static string Contract { get; } = typeof(IBuyerModel).Assembly.Location;

    public static string MefAttributes { get; } = typeof(ExportAttribute).Assembly.Location;

    /// <summary>The text of a file in tests/fixtures/plugins.</summary>
    public static string Fixture(string name) => File.ReadAllText(Repository.PathOf($"tests/fixtures/plugins/{name}.cs"));

    /// <summary>The text of each C# file in a folder of the checkout, or below it.</summary>
    public static string[] SourcesIn(string folder) =>
        [
            .. Directory
                .GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
                .Where(file => !Path.GetRelativePath(Repository.Root, file).Split(Path.DirectorySeparatorChar).Contains("obj"))
                .Select(File.ReadAllText),
        ];

    /// <summary>Compiles a plugin whose source may derive from the fixture <c>StubModel</c>.</summary>
    public static string Stub(string dll, string source, params string[] references) =>
        Compile(dll, [Fixture("StubModel"), source], [Contract, .. references]);

    /// <summary>
    /// Writes an assembly named after its file, and gives the path back. It references the contract unless references are given.
    /// </summary>
    public static string Compile(string dll, string[] sources, string[]? references = null, string version = "1.0.0")
    {
        string[] all = [.. sources, ImplicitUsings, $"[assembly: System.Reflection.AssemblyVersion(\"{version}\")]"];
        CSharpCompilation compilation = Compilation(Path.GetFileNameWithoutExtension(dll), references ?? [Contract])
            .AddSyntaxTrees(all.Select(source => CSharpSyntaxTree.ParseText(source)));
        Directory.CreateDirectory(Path.GetDirectoryName(dll)!);
        using FileStream file = File.Create(dll);
        IEnumerable<Diagnostic> errors = compilation
            .Emit(file)
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.True(!errors.Any(), string.Join('\n', errors));
        return dll;
    }

    /// <summary>An assembly's types as the compiler sees them, without loading it.</summary>
    public static IAssemblySymbol Symbols(string dll)
    {
        CSharpCompilation compilation = Compilation("Reader", [dll]);
        return (IAssemblySymbol)compilation.GetAssemblyOrModuleSymbol(compilation.References.Last())!;
    }

    private static CSharpCompilation Compilation(string name, string[] references) =>
        CSharpCompilation.Create(
            name,
            references: [.. Framework, .. references.Select(file => MetadataReference.CreateFromFile(file))],
            options: new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                nullableContextOptions: NullableContextOptions.Annotations
            )
        );
}
