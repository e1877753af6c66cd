using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>The names of the audit's checks.</summary>
internal static class Promises
{
    public const string Caps = "caps",
        Alpha = "alpha",
        SaleChances = "sale-chances",
        ProfitFloor = "profit-floor";
    public const string Supply = "supply",
        OpeningRate = "opening-rate",
        Guarantee = "guarantee";
    public const string Budget = "budget",
        BundleLimits = "bundle-limits",
        Rationality = "individual-rationality",
        Truthfulness = "truthfulness";

    public static IReadOnlyList<string> OfMechanism { get; } = [Caps, Alpha, SaleChances, ProfitFloor];

    public static IReadOnlyList<string> OfSale { get; } = [Supply, Budget, BundleLimits, OpeningRate, Guarantee, Rationality, Truthfulness];

    /// <summary>A check by simulation, which failed if there is a fault.</summary>
    public static CheckResult Verdict(string name, string? buyer, string? fault, string success) =>
        new(name, buyer, fault is null ? CheckStatus.Sampled : CheckStatus.Failed, fault ?? success);

    public static CheckResult Skipped(string name, string? buyer, string reason) => new(name, buyer, CheckStatus.Skipped, reason);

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
