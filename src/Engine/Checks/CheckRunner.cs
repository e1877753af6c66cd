using ExAnte.Engine.Buyers;
using ExAnte.Engine.Running;

namespace ExAnte.Engine.Checks;

/// <summary>Runs one family of checks over the buyers, and sums up the rows of each table in one line for each check.</summary>
internal static class CheckRunner
{
    /// <summary>Unless every row is asked for, a table is checked at this many evenly spaced rows.</summary>
    public const int SampledRows = 32;

    private const int MostFailuresShown = 5;
    private const int RowsAtOnce = 4_096;

    public static List<CheckResult> Run(IEnumerable<Member> members, Func<Member, CheckResult[]> check, bool everyRow, Workers workers)
    {
        List<CheckResult> results = [];
        foreach (Member[] rows in members.GroupBy(member => (object)member.Group.Entry, ReferenceEqualityComparer.Instance).Select(entry => entry.ToArray()))
        {
            int count = everyRow ? rows.Length : Math.Min(rows.Length, SampledRows);
            List<CheckResult> weakest = [], failures = [];
            for (int start = 0; start < count; start += RowsAtOnce)
            {
                workers.Report("Checking buyers", (double)start / count);
                var found = new CheckResult[Math.Min(RowsAtOnce, count - start)][];
                workers.For(found.Length, at => found[at] = check(rows[(long)(start + at) * rows.Length / count]));
                foreach (CheckResult result in found.SelectMany(row => row))
                    Record(result, weakest, failures);
            }

            results.AddRange(weakest.SelectMany(result => result.Status == CheckStatus.Failed
                ? failures.Where(failure => failure.Name == result.Name)
                : [rows[0].Group.Entry.IsTable ? ForTable(result, rows[0].Group.Entry.Name, count, rows.Length) : result]));
        }

        return results;
    }

    private static void Record(CheckResult result, List<CheckResult> weakest, List<CheckResult> failures)
    {
        static (bool, double, bool) Weakness(CheckResult one) => (one.Status == CheckStatus.Failed, -(one.Factor ?? 1), one.Status == CheckStatus.Sampled);
        int known = weakest.FindIndex(other => other.Name == result.Name);
        if (known < 0)
            weakest.Add(result);
        else if (Weakness(result).CompareTo(Weakness(weakest[known])) > 0)
            weakest[known] = result;
        if (result.Status == CheckStatus.Failed && failures.Count(failure => failure.Name == result.Name) < MostFailuresShown)
            failures.Add(result);
    }

    private static CheckResult ForTable(CheckResult result, string table, int checkedRows, int rows) => result with
    {
        Buyer = table,
        Status = checkedRows < rows && result.Status == CheckStatus.Proved ? CheckStatus.Sampled : result.Status,
        Detail = $"{result.Detail} ({(checkedRows < rows ? $"{checkedRows} evenly spaced rows of {rows}" : $"all {rows} rows")})",
    };
}
