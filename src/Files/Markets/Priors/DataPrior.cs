using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets.Priors;

/// <summary>The empirical distribution of a column.</summary>
internal static class DataPrior
{
    public static Form Form() =>
        new DerivedForm(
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
            (value, scope) => scope.DeriveNow(value, row =>
                {
                    MappingValue record = (MappingValue)value;
                    return scope.Shelf.Remember(record, row, () => scope.Priors.Share(Read(record, row, scope)));
                })
        );

    private static DiscreteDistribution Read(MappingValue record, int row, Scope scope)
    {
        Value[] groups = (record.Find("highest-per") as ListValue)?.Elements ?? [];
        TableSample sample = new(record, row, [record["column"]], groups, NumberForm.Money, scope);
        double[] values = sample.Columns[0];
        List<int> rows = groups.Length == 0 ? sample.Rows : HighestPerGroup(sample, values);

        int[] negative = [.. rows.Where(each => values[each] < 0)];
        if (negative.Length > 0)
            sample.Warn(
                $"{sample.Source}: {Phrases.Counted(negative.Length, "negative value")} counted as zero "
                    + $"(the first is in row {sample.Table.Line(negative[0])})."
            );
        sample.Record(rows, "value");
        return new([.. rows.Select(each => values[each])], [.. rows.Select(sample.WeightOf)]);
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
