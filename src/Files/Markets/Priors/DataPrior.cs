using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets.Priors;

/// <summary>The empirical distribution of a column.</summary>
internal static class DataPrior
{
    public static Form Form() =>
        SampleKeys.Sampled(
            new RecordForm([
                SampleKeys.File,
                Field.Required("column", SampleKeys.Column, "The column of values: its header, or its number from 1."),
                SampleKeys.Weight,
                SampleKeys.Where,
                new(
                    "highest-per",
                    new ListForm(SampleKeys.Column) { MayBeBare = true },
                    "Keeps the highest value among rows that agree in these columns."
                ),
                .. TableKeys.All,
            ]),
            Read
        );

    private static Distribution Read(MappingValue record, int row, Scope scope)
    {
        Value[] groups = (record.Find("highest-per") as ListValue)?.Elements ?? [];
        TableSample sample = new(record, row, [record["column"]], groups, NumberForm.Money, scope);
        double[] values = sample.Columns[0];
        List<int> rows = groups.Length == 0 ? WithoutRepeats(sample) : HighestPerGroup(sample, values);

        int[] negative = [.. rows.Where(each => values[each] < 0)];
        if (negative.Length > 0)
            sample.Warn(
                $"{sample.Source}: {Phrases.Counted(negative.Length, "negative value")} counted as zero "
                    + $"(the first is in row {sample.Table.Line(negative[0])})."
            );
        StatedValues demand = DemandOf(sample, rows);
        return scope.Priors.Share(scope.Priors.Samples.Add(sample.Source, sample.SizeOf(rows), demand, sample.Warn));
    }

    /// <summary>A value that is merged down several rows is still one observation.</summary>
    private static List<int> WithoutRepeats(TableSample sample)
    {
        List<int> rows = new(sample.Rows.Count),
            repeats = [];
        int previous = -1;
        foreach (int row in sample.Rows)
        {
            int top = row;
            while (top > Math.Max(previous, 0) && sample.Table.Has(top, sample.ValueColumns[0], CellTraits.MergedFromAbove))
                top--;
            (top == previous ? repeats : rows).Add(row);
            previous = row;
        }

        if (repeats.Count > 0)
            sample.Warn(
                $"{sample.Source}: skipped {Phrases.Counted(repeats.Count, "row")} whose value is merged with the one above "
                    + $"(the first is row {sample.Table.Line(repeats[0])}). If each row is a value of its own, unmerge and fill the cells."
            );
        return rows;
    }

    private static StatedValues DemandOf(TableSample sample, List<int> rows)
    {
        double[] values = sample.Columns[0];
        double[] weights = [.. rows.Select(sample.WeightOf)];
        bool isCounted = sample.AreCounts(rows);

        // Equal weights of any size are as good as none. Otherwise Kish's effective size stands in for the count.
        double size = isCounted ? weights.Sum() : Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight);
        return new(
            new([.. rows.Select(row => values[row])], weights),
            size,
            isCounted || Array.TrueForAll(weights, weight => weight == weights[0]),
            rows.Select(row => new SampleRow(sample.Table.Line(row), values[row], isCounted ? sample.WeightOf(row) : 1))
        );
    }

    private static List<int> HighestPerGroup(TableSample sample, double[] values)
    {
        Dictionary<string, int> highest = [];
        foreach (int row in sample.Rows)
        {
            // No cell holds a NUL, so it keeps the parts of the key apart.
            string group = "";
            foreach (int column in sample.OtherColumns)
                group = string.Concat(group, sample.Table.Cell(row, column), "\0");
            if (
                !highest.TryGetValue(group, out int best)
                || values[row] > values[best]
                || (values[row] == values[best] && sample.WeightOf(row) > sample.WeightOf(best))
            )
                highest[group] = row;
        }

        return [.. highest.Values];
    }
}
