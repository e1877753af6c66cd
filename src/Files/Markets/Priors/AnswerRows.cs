using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets.Priors;

/// <summary>A price, how often a row says that it was shown, and how often it was accepted.</summary>
internal readonly record struct AnswerRow(int Line, double Price, double Offers, double Sales);

/// <summary>Reads the answers of a price test, given one to a row or as counts.</summary>
internal static class AnswerRows
{
    /// <summary>Takes the labels that mean yes, or null for the usual words.</summary>
    public static List<AnswerRow> FromLabels(TableSample sample, string[]? yes)
    {
        Table table = sample.Table;
        int column = sample.OtherColumns[0];
        HashSet<string>? yesKeys = yes?.Select(RowFilter.KeyOf).ToHashSet();
        var meanings = new Dictionary<string, bool?>().GetAlternateLookup<ReadOnlySpan<char>>();
        List<AnswerRow> answers = new(sample.Rows.Count);
        List<int> blank = [];
        RowProblems unknown = new();
        foreach (int row in sample.Rows)
        {
            ReadOnlySpan<char> cell = table.Cell(row, column);
            if (!meanings.TryGetValue(cell, out bool? bought))
            {
                string key = RowFilter.KeyOf(cell.ToString());
                meanings[cell] = bought = yesKeys?.Contains(key) ?? UsualMeaning(key);
            }

            // Beside a list of labels, a blank is one of the others: a log often leaves the status empty where nothing was bought.
            if (bought != true && table.IsMissing(row, column))
            {
                blank.Add(row);
                if (yes is null || table.IsMarkedMissing(row, column))
                    continue;
            }

            if (bought is null)
                unknown.Add(row, at => ExplainUnknown(table, at, column));
            else
                answers.Add(new(table.Line(row), sample.Columns[0][row], 1, bought.Value ? 1 : 0));
        }

        RowProblems.ThrowIfAny(unknown);
        WarnOfBlanks(sample, blank, areNo: yes is not null);
        if (yes is not null)
            CheckLabels(sample, yes, meanings.Dictionary.Keys);
        return answers;
    }

    /// <summary>The sample's columns are the price, the number who bought and the number of offers.</summary>
    public static List<AnswerRow> FromCounts(TableSample sample)
    {
        Table table = sample.Table;
        List<AnswerRow> answers = new(sample.Rows.Count);
        RowProblems wrong = new();
        foreach (int row in sample.Rows)
        {
            AnswerRow answer = new(table.Line(row), sample.Columns[0][row], sample.Columns[2][row], sample.Columns[1][row]);
            if (Fault(answer) is { } fault)
                wrong.Add(row, at => $"{table.Place(at)}: {fault}");
            else if (answer.Offers > 0)
                answers.Add(answer);
        }

        RowProblems.ThrowIfAny(wrong);
        return answers;
    }

    private static string? Fault(AnswerRow answer)
    {
        string counts = $"{Phrases.Figure(answer.Sales)} bought out of {Phrases.Counted(answer.Offers, "offer")}";
        if (!NumberForm.Count.Allows(answer.Offers) || !NumberForm.Count.Allows(answer.Sales))
            return $"{counts}, but both must be whole numbers of people, up to {Phrases.Figure(NumberForm.Count.Most)}.";
        return answer.Sales > answer.Offers ? $"{counts}. Correct the row, or swap the columns 'bought' and 'offers'." : null;
    }

    private static bool? UsualMeaning(string key) =>
        key switch
        {
            "yes" or "y" or "true" or "1" => true,
            "no" or "n" or "false" or "0" => false,
            _ => null,
        };

    private static string ExplainUnknown(Table table, int row, int column)
    {
        ReadOnlySpan<char> cell = table.Cell(row, column);
        string cure = NumberText.IsNumber(cell)
            ? "If it counts buyers, name the column of how many were asked with 'offers'. "
                + "If it is a code, list the codes for yes under 'yes'."
            : "List the labels that mean yes, as in 'yes: [paid, shipped]'; all others then mean no.";
        return $"{table.Place(row, column)}: {Phrases.Quote(cell)} is neither yes nor no. {cure}";
    }

    private static void WarnOfBlanks(TableSample sample, List<int> blank, bool areNo)
    {
        Table table = sample.Table;
        int column = sample.OtherColumns[0];
        string source = $"{table.Name}, {table.Label(column)}";
        List<int> taken = areNo ? blank.FindAll(row => !table.IsMarkedMissing(row, column)) : [];
        int[] skipped = [.. blank.Except(taken)];
        if (taken.Count > 0)
            sample.Warn(
                $"{source}: {Phrases.Counted(taken.Count, "blank or NA answer")} counted as no "
                    + $"(the first is in row {table.Line(taken[0])}). "
                    + "To skip such rows, list the cell's text under 'missing', as in 'missing: [\"\", NA]'."
            );
        if (skipped.Length > 0)
            sample.Warn(
                $"{source}: skipped {Phrases.Counted(skipped.Length, "row")} with no answer (the first is row {table.Line(skipped[0])})."
                    + (areNo ? "" : " If a blank means no, list the labels for yes under 'yes'.")
            );
    }

    /// <summary>A misspelt label would turn its buyers into refusals.</summary>
    private static void CheckLabels(TableSample sample, string[] yes, ICollection<string> seen)
    {
        HashSet<string> keys = [.. seen.Select(RowFilter.KeyOf)];
        string[] unseen = Array.FindAll(yes, label => !keys.Contains(RowFilter.KeyOf(label)));
        foreach (string label in unseen)
            sample.Warn(
                $"{sample.Table.Name}, {sample.Table.Label(sample.OtherColumns[0])}: no row that is used has {Phrases.Quote(label)}, "
                    + $"which 'yes' lists.{Spelling.Suggest(label, seen.Where(text => text.Length > 0), "The answers are")}"
            );
    }
}
