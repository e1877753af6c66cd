using System.Runtime.InteropServices;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plugins;

/// <summary>Native code lies outside the assemblies, so it can go missing or change while they stay the same.</summary>
[Trait("Speed", "Slow")]
public sealed class NativeLibraryTests : IDisposable
{
    private static readonly string[] LiveSale = ["run", "market.yaml", "--bids", "-", "--ledger", "sale.db"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("google-ortools-native")]
    [InlineData("e_sqlite3")]
    public void A_missing_library_is_named_with_the_platform_and_the_cure(string library)
    {
        _folder.Write("market.yaml", "items: {seat: 1}\nbuyers: [{name: b, model: correlated-matroid, types: [{values: {seat: 8}}]}]");
        using RunningProcess process = new(RunningProcess.Dotnet, [CopyWithout(library), .. LiveSale], null, _folder.Root);

        string error = process.Finish(Bid("a")).Exits(1).Stderr;

        Assert.All([library, RuntimeInformation.RuntimeIdentifier, "copy its whole folder"], part => Assert.Contains(part, error));
    }

    [Theory]
    [InlineData("libpricing.so")]
    [InlineData("runtimes/linux-x64/native/libpricing.so")]
    public void A_sale_does_not_go_on_once_a_plugins_library_has_changed(string library)
    {
        const string Import =
            """static class Native { [System.Runtime.InteropServices.DllImport("pricing")] static extern int Price(); }""";
        IEnumerable<string> starter = FixtureCompiler
            .SourcesIn("templates/plugin")
            .Select(source => source.Replace("MODEL_NAME", "ladder").Replace("[ReadEmbedded(\"market.yaml\")]", "[]"));
        FixtureCompiler.Compile(_folder.PathOf("mine/Ladder/Ladder.dll"), [.. starter, Import]);
        _folder.Write("market.yaml", "items: {seat: 3}\nbuyers: [{name: b, count: 3, model: ladder, values: {seat: 8}, prices: [8]}]");
        Outcome Sell(string id, string code)
        {
            _folder.Write($"mine/Ladder/{library}", code);
            return Exante.Run([.. LiveSale, "--plugins", "mine"], Bid(id), folder: _folder.Root);
        }

        Sell("a", "first build").Exits(0);

        Assert.Contains("the plugin of the model 'ladder' has changed", Sell("b", "second build").Exits(2).Stderr);
        Sell("b", "first build").Exits(0);
    }

    private static string Bid(string id) => $$$"""{"id": "{{{id}}}", "buyer": "b", "values": {"seat": 8}}""" + "\n";

    private string CopyWithout(string library)
    {
        string built = AppContext.BaseDirectory;
        string dependencies = File.ReadAllText(Path.Combine(built, "exante.deps.json"));
        string[] spellings = [library, $"lib{library}"];
        bool IsKept(string name) =>
            dependencies.Contains($"{name}\"", StringComparison.Ordinal) && !spellings.Contains(Path.GetFileNameWithoutExtension(name));
        string[] files =
        [
            .. Directory.GetFiles(built, "exante.*json"),
            .. Directory.GetFiles(built).Where(file => IsKept(Path.GetFileName(file))),
            .. Directory.GetFiles(Path.Combine(built, "plugins"), "*", SearchOption.AllDirectories),
        ];
        foreach (string file in files)
            _folder.Write(Path.Combine("bin", Path.GetRelativePath(built, file)), File.ReadAllBytes(file));
        return _folder.PathOf("bin/exante.dll");
    }
}
