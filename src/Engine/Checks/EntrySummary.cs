using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Checks;

/// <summary>Sums up one entry's rows: for each check its first few failures, or else its weakest result.</summary>
internal sealed class EntrySummary(MarketEntry entry, int checkedRows, int rows)
{
    private const int MostFailuresShown = 5;

    private readonly List<Summary> _checks = [];

    public void Add(CheckResult[] row)
    {
        static (double, bool, bool) Weakness(CheckResult one) =>
            (-(one.Factor ?? 1), one.Status == CheckStatus.Skipped, one.Status == CheckStatus.Sampled);
        foreach (CheckResult result in row)
        {
            Summary? known = _checks.Find(check => check.Weakest.Name == result.Name);
            if (known is null)
                _checks.Add(known = new Summary { Weakest = result });
            if (result.Status != CheckStatus.Failed)
                known.Weakest = Weakness(result).CompareTo(Weakness(known.Weakest)) > 0 ? result : known.Weakest;
            else if (known.FailureCount++ < MostFailuresShown)
                known.Failures.Add(result);
        }
    }

    public IEnumerable<CheckResult> Results() =>
        _checks.SelectMany(check =>
            check.Failures switch
            {
                [] => [entry.IsTable ? ForTable(check.Weakest) : check.Weakest],
                [.. var first, var last] when check.FailureCount > MostFailuresShown =>
                [
                    .. first,
                    last with
                    {
                        Detail =
                            $"{last.Detail} ('{entry.Name}' has {check.FailureCount - MostFailuresShown:N0} "
                            + $"more such failures in {Scope()})",
                    },
                ],
                var all => all,
            }
        );

    private string Scope() => checkedRows < rows ? $"{checkedRows} evenly spaced rows of {rows:N0}" : $"all {rows:N0} rows";

    private CheckResult ForTable(CheckResult result) =>
        result with
        {
            Buyer = entry.Name,
            Status = checkedRows < rows && result.Status == CheckStatus.Proved ? CheckStatus.Sampled : result.Status,
            Detail = $"{result.Detail} ({Scope()}{(result.Factor < 1 ? $", of which '{result.Buyer}' has the lowest factor" : "")})",
        };

    private sealed class Summary
    {
        public required CheckResult Weakest { get; set; }

        public List<CheckResult> Failures { get; } = [];

        public int FailureCount { get; set; }
    }
}
