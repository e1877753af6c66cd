namespace ExAnte.Engine.Checks;

internal enum CheckStatus
{
    Proved,
    Sampled,
    Failed,
    Skipped,
}

/// <summary>
/// The outcome of one check. The buyer is null for a check of the whole market, and only a cost-sharing check has a factor.
/// </summary>
internal sealed record CheckResult(string Name, string? Buyer, CheckStatus Status, string Detail, double? Factor = null)
{
    /// <summary>For a profitable lie, what it gains on average.</summary>
    public double? Gain { get; init; }
}

internal static class CheckResults
{
    public static bool AnyFailed(this IEnumerable<CheckResult> checks) => checks.Any(check => check.Status == CheckStatus.Failed);
}
