using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>The names of the audit's checks.</summary>
internal static class Promises
{
    public const string Repeatable = "repeatable",
        Caps = "caps",
        Alpha = "alpha",
        Benchmark = "benchmark",
        SaleChances = "sale-chances",
        ProfitFloor = "profit-floor",
        LeastSaleChances = "least-sale-chances",
        PostedPrices = "posted-prices",
        Withdrawals = "withdrawals";
    public const string Supply = "supply",
        OpeningRate = "opening-rate",
        EarlierVisitors = "earlier-visitors",
        Guarantee = "guarantee",
        Bound = "bound",
        Ceiling = "ceiling";
    public const string Budget = "budget",
        BundleLimits = "bundle-limits",
        Rationality = "individual-rationality",
        Truthfulness = "truthfulness";

    /// <summary>Reasons to skip a check.</summary>
    public const string NotRepeatable = "results that do not repeat cannot be tested",
        ExplainsExcess = "another check failed, which could explain a mean above it";

    public static IReadOnlyList<string> OfMechanism { get; } = [Caps, Alpha, Benchmark, SaleChances, ProfitFloor];

    public static IReadOnlyList<string> OfSale { get; } =
    [Supply, Budget, BundleLimits, OpeningRate, Guarantee, Rationality, Truthfulness, Bound, Ceiling];

    /// <summary>A check by simulation, which failed if there is a fault.</summary>
    public static CheckResult Verdict(string name, string? buyer, string? fault, string success) =>
        new(name, buyer, fault is null ? CheckStatus.Sampled : CheckStatus.Failed, fault ?? success);

    public static CheckResult Skipped(string name, string? buyer, string reason) => new(name, buyer, CheckStatus.Skipped, reason);

    public static List<CheckResult> Skipped(IEnumerable<string> names, string reason) =>
        [.. names.Select(name => Skipped(name, null, reason))];

    /// <summary>The failed check for a limit that the engine's own guard had to enforce.</summary>
    public static CheckResult Broken(PluginFaultException fault) =>
        new(
            fault.Breach switch
            {
                Breach.Budget => Budget,
                Breach.Supply => Supply,
                _ => Caps,
            },
            fault.Group.Name,
            CheckStatus.Failed,
            $"the engine stopped the model '{fault.Group.Entry.Model}': {fault.Fault}"
        );
}
