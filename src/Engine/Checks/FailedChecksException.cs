using ExAnte.Engine.Common;

namespace ExAnte.Engine.Checks;

/// <summary>Refuses to plan, with the first few failures as its message.</summary>
internal sealed class FailedChecksException(IReadOnlyList<CheckResult> checks) : RefusalException(FailureKind.Assumption, Describe(checks))
{
    private const int MostFailuresShown = 8;

    /// <summary>Every check, the passed ones included.</summary>
    public IReadOnlyList<CheckResult> Checks { get; } = checks;

    private static string Describe(IReadOnlyList<CheckResult> checks)
    {
        CheckResult[] failures = [.. checks.Where(check => check.Status == CheckStatus.Failed)];
        return string.Join(
            '\n',
            failures
                .Take(MostFailuresShown)
                .Select(failure =>
                    $"The check '{failure.Name}' failed{(failure.Buyer is null ? "" : $" for buyer '{failure.Buyer}'")}: "
                    + $"{failure.Detail.TrimEnd('.')}."
                )
                .Concat(failures.Length > MostFailuresShown ? ["Run 'exante check' to see the other failures."] : [])
        );
    }
}
