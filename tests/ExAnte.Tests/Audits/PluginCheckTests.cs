using System.Text.Json;
using ExAnte.Tests.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

public sealed class PluginCheckTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("BudgetSingleItem", "dynamic pre-rounding post-rounding hybrid")]
    [InlineData("UnitDemand", "dynamic pre-rounding hybrid")]
    [InlineData("AdditiveBudget", "dynamic pre-rounding hybrid")]
    [InlineData("CorrelatedMatroid", "post-rounding hybrid")]
    public void A_bundled_model_passes_under_each_composer_that_it_allows(string plugin, string composers)
    {
        JsonElement json = Check(Path.Combine(AppContext.BaseDirectory, "plugins", plugin)).Exits(0).Json();
        IEnumerable<string> audited = json.GetProperty("checks")
            .EnumerateArray()
            .Where(check => check.GetProperty("name").GetString() == "guarantee" && check.GetProperty("status").GetString() == "sampled")
            .Select(check => check.GetProperty("composer").GetString());

        Assert.Equal(composers, string.Join(' ', audited.Distinct()));
    }

    [Fact]
    public void The_sample_passes() =>
        Assert.Contains("alpha", AuditCommandTests.Names(Check(CostToServeTests.Built).Exits(0).Json(), "sampled"));

    [Fact]
    public void A_wrong_model_fails()
    {
        string[] sources =
        [
            .. FixtureCompiler
                .SourcesIn("tests/fixtures/wrong-models")
                .Where(source => !source.Contains("SoundModel", StringComparison.Ordinal)),
        ];
        string dll = FixtureCompiler.Compile(_folder.PathOf("One.dll"), [.. sources, "public sealed class One : Model<ShortSharesBuyer>;"]);

        Assert.Equal(["cost-sharing-budget-balanced"], AuditCommandTests.Names(Check(dll).Exits(3).Json(), "failed"));
    }

    [Theory]
    [InlineData("", "Make its Examples property return")]
    [InlineData("\"items: {a: 1}\\nbuyers: [{name: b, model: other}]\"", "example 1 of stub:2")]
    public void A_model_without_a_usable_example_fails_and_is_told_what_to_add(string examples, string cure)
    {
        string dll = FixtureCompiler.Stub(
            _folder.PathOf("Stub.dll"),
            $"public sealed class Stub : StubModel {{ public override IReadOnlyList<string> Examples => [{examples}]; }}"
        );
        Outcome outcome = Check(dll).Exits(3);

        Assert.Equal(["examples"], AuditCommandTests.Names(outcome.Json(), "failed"));
        Assert.Contains(cure, outcome.Stdout);
    }

    [Fact]
    public void A_file_that_does_not_load_fails_and_a_missing_one_is_bad_input()
    {
        Assert.Equal(["loads"], AuditCommandTests.Names(Check(_folder.Write("Broken.dll", "not a library")).Exits(3).Json(), "failed"));
        Assert.Contains("does not exist", Check(_folder.PathOf("Missing.dll")).Exits(2).Stderr);
    }

    private static Outcome Check(string path) => Exante.Run("plugins", "check", path, "--trials", "1000", "--json");
}
