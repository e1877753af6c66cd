using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets.Seasons;

/// <summary>Reads the course of arrivals from a column.</summary>
internal static class ArrivalTables
{
    private const int MostWholeParts = 1000;
    private const int UsualParts = 100;

    /// <summary>The expected number in each part. A blank cell is an error, since skipping it would move all later parts.</summary>
    public static double[] Parts(MappingValue record, int row, Scope scope)
    {
        TableSample sample = new(record, row, [], [record["column"]], NumberForm.Any, scope);
        return Numbers(sample, sample.Rows, ArrivalsForm.Expected, maySkip: false);
    }

    /// <summary>The share of past buyers who came in each of some equal parts of the season.</summary>
    public static double[] Pace(MappingValue record, int row, Season season, Scope scope)
    {
        TableSample sample = new(record, row, [], [record["before-end"]], NumberForm.Any, scope);
        double[] leads = LeadTimes(sample, season);
        int[] counts = new int[PartsFor(season, leads)];
        foreach (double lead in leads)
        {
            int part = (int)((season.Length - lead) * counts.Length / season.Length);
            counts[Math.Min(part, counts.Length - 1)]++;
        }

        return Array.ConvertAll(counts, count => (double)count / leads.Length);
    }

    private static double[] LeadTimes(TableSample sample, Season season)
    {
        int column = sample.OtherColumns[0];
        string source = $"{sample.Table.Name}, {sample.Table.Label(column)}";
        List<int> filled = sample.Rows.FindAll(row => !sample.Table.Numbers(column).IsMissing(row));
        if (filled.Count < sample.Rows.Count)
            sample.Warn($"{source}: skipped {Phrases.Counted(sample.Rows.Count - filled.Count, "row")} with a blank or NA cell.");

        double[] leads = Numbers(sample, filled, new("a time before the end, of at least 0", 0, double.MaxValue), maySkip: true);
        double[] within = Array.FindAll(leads, lead => lead <= season.Length);
        string length = $"the season's length of {Phrases.Figure(season.Length)}";
        if (within.Length == 0)
            throw new InputException($"{source}: no lead time is within {length}. State both in the same unit of time.");
        if (within.Length < leads.Length)
            sample.Warn(
                $"{source}: left out {Phrases.Counted(leads.Length - within.Length, "lead time")} above {length}. "
                    + "The others set the pace of all the expected buyers."
            );
        return within;
    }

    /// <summary>Lead times in whole units get a part for each unit, as finer parts would bunch the buyers at the turn of each.</summary>
    private static int PartsFor(Season season, double[] leads)
    {
        if (season.HasPeriods)
            return (int)season.Length;
        bool areWhole = Array.TrueForAll(leads, double.IsInteger);
        return areWhole && season.Length <= MostWholeParts ? (int)Math.Max(1, Math.Floor(season.Length)) : UsualParts;
    }

    private static double[] Numbers(TableSample sample, List<int> rows, NumberForm range, bool maySkip)
    {
        Table table = sample.Table;
        int column = sample.OtherColumns[0];
        NumberColumn numbers = table.Numbers(column);
        RowProblems wrong = new();
        foreach (int row in rows)
        {
            if (!range.Allows(numbers.Values[row]))
                wrong.Add(row, Explain);
        }

        RowProblems.ThrowIfAny(wrong);
        return [.. rows.Select(row => numbers.Values[row])];

        string Explain(int row) =>
            double.IsNaN(numbers.Values[row])
                ? numbers.Explain(row) + (maySkip ? numbers.AdviseOnSkipping(row) : "")
                : $"{table.Place(row, column)}: {range.Complain(numbers.Values[row], table.Cell(row, column))}";
    }
}
