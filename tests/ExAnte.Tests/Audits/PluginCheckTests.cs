using System.Text.Json;
using ExAnte.Engine.Composers;
using ExAnte.Tests.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

[Trait("Speed", "Slow")]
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

        Assert.Equal(composers, string.Join(' ', audited.Distinct().Where(composer => ComposerList.Named(composer).SellsLive)));
    }

    [Fact]
    public void The_sample_passes() =>
        Assert.Contains("alpha", AuditCommandTests.Names(Check(CostToServeTests.Built).Exits(0).Json(), "sampled"));

    [Fact]
    public void A_wrong_model_fails()
    {
        string dll = Plugin("public sealed class One : Model<ShortSharesBuyer>;");

        Assert.Equal(["cost-sharing-budget-balanced"], AuditCommandTests.Names(Check(dll).Exits(3).Json(), "failed"));
    }

    [Fact]
    public void Models_that_crash_or_do_not_load_leave_the_others_checked()
    {
        string dll = Plugin(
            """
            public sealed class First : Model<NanBuyer>;
            public sealed class Second : Model<SoundBuyer>;
            public sealed class Third : Model<ShyBuyer> { public override IReadOnlyList<string> Examples => throw new IOException("lost"); }
            public sealed class Fourth(int size) : Model<PlainBuyer> { public int Size => size; }
            """
        );

        Outcome outcome = Check(dll).Exits(1);

        Assert.Equal(["loads", "runs"], AuditCommandTests.Names(outcome.Json(), "failed"));
        Assert.All(["NaN", "The model Third of", "lost", "The model Fourth of"], part => Assert.Contains(part, outcome.Stdout));
        Assert.Contains("dynamic", ComposersAudited(outcome.Json(), "sound"));
    }

    [Fact]
    public void Shares_are_searched_for_and_an_example_may_name_a_bundled_model()
    {
        string dll = Plugin(
            """
            public sealed class One : Model<PlainBuyer>
            {
                public override IReadOnlyList<string> Examples =>
                    [base.Examples[0] + "\n  - {name: rival, model: unit-demand, values: {a: 0.5, b: 0.6}}"];
            }
            """
        );

        Assert.Equal(["dynamic", "pre-rounding", "hybrid"], ComposersAudited(Check(dll).Exits(0).Json(), "plain"));
    }

    [Fact]
    public void The_linear_buyer_in_the_guide_compiles_passes_and_finds_the_best_price()
    {
        string dll = FromGuide("ListedValuesModel");
        string market = _folder.Write(
            "market.yaml",
            "items: {a: 1}\nbuyers: [{name: b, model: listed-values, types: [{values: {a: 2}}, {values: {a: 10}}]}]"
        );

        Assert.Contains("dynamic", ComposersAudited(Check(dll).Exits(0).Json(), "listed-values"));
        // The price 10 sells half of the time.
        Close.To(5, Exante.Run("plan", market, "--plugins", dll, "--json").Exits(0).Json().GetProperty("guarantee").GetDouble(), 1e-6);
    }

    [Fact]
    public void The_buyer_of_several_items_in_the_guide_passes_with_chances_rules_and_sealed_bids()
    {
        JsonElement json = Check(FromGuide("AnyOneModel")).Exits(0).Json();

        Assert.All(["dynamic", "sealed-bid"], composer => Assert.Contains(composer, ComposersAudited(json, "any-one")));
        Assert.All(
            ["shopping", "least-sale-chances", "price-rules", "earlier-visitors", "sealed-bid-promises"],
            check => Assert.Contains(check, AuditCommandTests.Names(json, "sampled"))
        );
    }

    [Fact]
    public void Her_guarantee_comes_from_her_chances_and_not_from_alpha()
    {
        const string Value = "{discrete: {values: [0, 10], probabilities: [0.75, 0.25]}}";
        string market = _folder.Write(
            "market.yaml",
            $"items: {{a: 1, b: 1}}\nbuyers: [{{name: x, model: any-one, values: {{a: {Value}, b: {Value}}}}}]"
        );

        JsonElement plan = Exante.Run("plan", market, "--plugins", FromGuide("AnyOneModel"), "--json").Exits(0).Json();

        // Each item alone is worth its price 3 times in 16. Alpha proves only 2.5.
        Close.To(2 * 10 * 3 / 16.0, plan.GetProperty("guarantee").GetDouble(), 1e-6);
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

    private static IEnumerable<string> ComposersAudited(JsonElement json, string model) =>
        json.GetProperty("checks")
            .EnumerateArray()
            .Where(check => check.GetProperty("name").GetString() == "guarantee" && check.GetProperty("status").GetString() == "sampled")
            .Where(check => check.GetProperty("model").GetString() == model)
            .Select(check => check.GetProperty("composer").GetString());

    /// <summary>Compiles the wrong buyers with these exports in place of their own.</summary>
    private string Plugin(string exports)
    {
        IEnumerable<string> buyers = FixtureCompiler
            .SourcesIn("tests/fixtures/wrong-models")
            .Where(source => !source.Contains("SoundModel"));
        return FixtureCompiler.Compile(_folder.PathOf("Some.dll"), [.. buyers, exports]);
    }

    private string FromGuide(string model)
    {
        string guide = File.ReadAllText(Repository.PathOf("docs/writing-a-plugin.md"));
        string source = guide.Split("```").Single(block => block.Contains($"class {model} ", StringComparison.Ordinal))["csharp".Length..];
        return FixtureCompiler.Compile(_folder.PathOf("Guide.dll"), [source]);
    }

    private static Outcome Check(string path) => Exante.Run("plugins", "check", path, "--trials", "1000", "--json");
}
