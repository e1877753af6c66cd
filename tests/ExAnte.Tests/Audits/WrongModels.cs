using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Audits;

/// <summary>The plugin of models that are wrong on purpose, compiled once.</summary>
internal static class WrongModels
{
    public static string Dll { get; } =
        FixtureCompiler.Compile(
            Path.Combine(AppContext.BaseDirectory, "fixtures", "WrongModels.dll"),
            FixtureCompiler.SourcesIn("tests/fixtures/wrong-models")
        );

    private static IReadOnlyList<IBuyerModel> Models { get; } = [.. PluginCatalog.LoadOnly(Dll, Assert.Fail).Models, .. TestModels.All];

    /// <summary>
    /// Eight buyers with values uniform to 1 for two items of two units each, so every cap is a quarter and every price 0.75.
    /// </summary>
    public static string Yaml(string model) => Models.Single(one => one.Name == model).Examples[0];

    public static Market Parse(string yaml, string folder = ".") =>
        MarketReader.ReadText(yaml, "market.yaml", folder, Models, Workers.Single, _ => { }).Market;

    public static Market Market(string model) => Parse(Yaml(model));

    public static Market Under(this Market market, string composer) =>
        market with
        {
            Options = market.Options with { Composer = composer },
        };

    public static CheckResult[] Failures(this IEnumerable<CheckResult> checks) =>
        [.. checks.Where(check => check.Status == CheckStatus.Failed)];

    public static string[] FailedNames(this IEnumerable<CheckResult> checks) =>
        [.. checks.Failures().Select(check => check.Name).Distinct()];

    public static List<CheckResult> TestMechanisms(this Market market, ulong seed = 1) =>
        new Auditor(new Planner(market, Workers.Single), null, seed, Workers.Single).TestMechanisms(Risk.OfAudit);

    public static List<CheckResult> TestSale(this Market market, int trials = 4_000, ulong seed = 1)
    {
        Planner planner = new(market, Workers.Single);
        return new Auditor(planner, trials, seed, Workers.Single).TestSale(planner.Plan(), Risk.OfAudit);
    }
}
