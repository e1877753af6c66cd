using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Runs one family of checks over the buyers, and sums up the rows of each table in one line for each check.</summary>
internal static class CheckRunner
{
    /// <summary>Unless every row is asked for, a table is checked at this many evenly spaced rows, from its first to its last.</summary>
    public const int SampledRows = 32;

    private const int RowsAtOnce = 4_096;

    /// <summary>The buyers that are checked unless every row is asked for.</summary>
    public static BuyerKind[] Sample(IEnumerable<BuyerKind> kinds) => [.. Entries(kinds).SelectMany(rows => Chosen(rows, everyRow: false))];

    public static List<CheckResult> Run(
        IEnumerable<BuyerKind> kinds,
        Func<BuyerKind, CheckResult[]> check,
        bool everyRow,
        Workers workers,
        string phase = "Checking buyers"
    )
    {
        List<(BuyerKind[] Rows, EntrySummary Summary)> entries = [];
        foreach (BuyerKind[] rows in Entries(kinds))
        {
            BuyerKind[] chosen = Chosen(rows, everyRow);
            entries.Add((chosen, new EntrySummary(rows[0].Group.Entry, chosen.Length, rows.Length)));
        }

        double total = entries.Sum(entry => entry.Rows.Length),
            done = 0;
        foreach (var chunk in entries.SelectMany(entry => entry.Rows, (entry, row) => (Row: row, entry.Summary)).Chunk(RowsAtOnce))
        {
            var found = new CheckResult[chunk.Length][];
            workers.For(chunk.Length, at =>
            {
                workers.Report(phase, (done + at) / total);
                found[at] = check(chunk[at].Row);
            });
            done += chunk.Length;
            for (int at = 0; at < chunk.Length; at++)
                chunk[at].Summary.Add(found[at]);
        }

        return [.. entries.SelectMany(entry => entry.Summary.Results())];
    }

    private static IEnumerable<BuyerKind[]> Entries(IEnumerable<BuyerKind> kinds) =>
        kinds.GroupBy(kind => (object)kind.Group.Entry, ReferenceEqualityComparer.Instance).Select(entry => entry.ToArray());

    private static BuyerKind[] Chosen(BuyerKind[] rows, bool everyRow) =>
        everyRow || rows.Length <= SampledRows
            ? rows
            : [.. Enumerable.Range(0, SampledRows).Select(at => rows[(long)at * (rows.Length - 1) / (SampledRows - 1)])];
}
