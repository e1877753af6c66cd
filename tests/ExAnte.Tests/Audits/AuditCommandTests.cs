using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

[Trait("Speed", "Slow")]
public sealed class AuditCommandTests : IDisposable
{
    private const string Bundle = "tests/cases/correlated-bundle.yaml";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Check_prints_every_result_when_one_fails()
    {
        JsonElement json = Exante.Run("check", Bundle, "--composer", "pre-rounding", "--json").Exits(3).Json();
        string text = Exante.Run("check", Bundle, "--composer", "pre-rounding").Exits(3).Stdout;

        Assert.False(json.GetProperty("ok").GetBoolean());
        Assert.Equal(["zero-at-zero", "monotone", "concave", "best-response", "composer"], Names(json, "proved"));
        Assert.Equal(["cost-sharing"], Names(json, "failed"));
        Assert.Equal(2.0 / 3, json.GetProperty("checks")[5].GetProperty("factor").GetDouble(), 1e-6);
        Assert.Matches("proved +concave +collector", text);
        Assert.Matches("FAILED +cost-sharing +collector .*post-rounding", text);
    }

    [Fact]
    public void Check_refuses_an_unsafe_gamma_as_plan_does()
    {
        string[] args = ["tests/cases/prophet.yaml", "--composer", "pre-rounding", "--gamma", "0.99"];
        Assert.Equal(Exante.Run(["plan", .. args]).Exits(2).Stderr, Exante.Run(["check", .. args]).Exits(2).Stderr);
    }

    [Fact]
    public void An_audit_is_the_same_on_any_number_of_threads()
    {
        string[] args =
        [
            "audit",
            Market("first-price"),
            "--plugins",
            WrongModels.Dll,
            "--composer",
            "post-rounding",
            "--trials",
            "2000",
            "--json",
            "--threads",
        ];
        Outcome one = Exante.Run([.. args, "1"]).Exits(3);

        Assert.Equal(one.Stdout, Exante.Run([.. args, "3"]).Stdout);
        Assert.Contains(one.Json().GetProperty("checks").EnumerateArray(), check =>
            check.TryGetProperty("gain", out JsonElement gain) && gain.GetDouble() > 0
        );
    }

    [Fact]
    public void What_a_failed_benchmark_keeps_from_running_is_skipped()
    {
        JsonElement json = Audit("convex", "auto").Exits(3).Json();

        Assert.Equal(["concave"], Names(json, "failed"));
        Assert.Superset(new HashSet<string> { "caps", "alpha", "supply", "guarantee", "truthfulness" }, Names(json, "skipped").ToHashSet());
    }

    [Fact]
    public void A_model_that_shares_scratch_space_fails_for_that_alone() =>
        Assert.Equal(["repeatable"], Names(Audit("shared-benchmark", "auto").Exits(3).Json(), "failed"));

    [Fact]
    public void Caps_that_keep_a_plan_from_being_made_are_a_failed_check() =>
        Assert.Equal(["caps"], Names(Audit("over-cap", "post-rounding").Exits(3).Json(), "failed"));

    [Theory]
    [InlineData("throwing", "InvalidOperationException (too high)")]
    [InlineData("nan", "NaN")]
    public void A_crash_is_no_failed_check_and_names_the_model(string model, string cause)
    {
        foreach (Outcome outcome in new[] { Audit(model, "auto"), Exante.Run("simulate", Market(model), "--plugins", WrongModels.Dll) })
        {
            Assert.Contains($"The model '{model}' failed for buyer 'crowd'", outcome.Exits(1).Stderr);
            Assert.Contains(cause, outcome.Stderr);
            Assert.Empty(outcome.Stdout);
        }
    }

    internal static string[] Names(JsonElement json, string status) =>
        [
            .. json.GetProperty("checks")
                .EnumerateArray()
                .Where(check => check.GetProperty("status").GetString() == status)
                .Select(check => check.GetProperty("name").GetString())
                .Distinct(),
        ];

    private string Market(string model) => _folder.Write("market.yaml", WrongModels.Yaml(model));

    private Outcome Audit(string model, string composer) =>
        Exante.Run("audit", Market(model), "--plugins", WrongModels.Dll, "--composer", composer, "--json");
}
