using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets.Priors;

/// <summary>The two ways to write a buyer's types: a list, or a table with one type in each row.</summary>
internal static class TypesForms
{
    public static Form Types { get; } =
        new NamedForm("types", () =>
            new EitherForm(
                "a list of types such as [{values: {seat: 5}}], or a table as {file: types.csv, columns: {seat: header}}",
                list: new DerivedForm(
                    new ListForm(
                        new RecordForm(
                            new Field(
                                "probability",
                                NumberForm.Probability,
                                "The type's probability. Types are equally likely by default."
                            ),
                            Field.Required(
                                "values",
                                new MappingForm(ItemForm.Instance, NumberForm.Amount) { MayBeEmpty = true },
                                "The type's value for each item that it wants."
                            )
                        )
                    ),
                    FromList
                ),
                mapping: SampleKeys.Sampled(
                    new RecordForm([
                        SampleKeys.File,
                        Field.Required(
                            "columns",
                            new MappingForm(ItemForm.Instance, SampleKeys.Column),
                            "For each item, the header or number of its column of values."
                        ),
                        SampleKeys.Weight,
                        SampleKeys.Where,
                        .. TableKeys.All,
                    ]),
                    FromTable
                )
            )
        );

    private static Value? FromList(Value list, Scope scope)
    {
        MappingValue[] types = [.. ((ListValue)list).Elements.Cast<MappingValue>()];
        Value[] stated = [.. types.Select(type => type.Find("probability")).OfType<Value>()];
        if (stated.Length > 0 && Array.Find(types, type => type.Find("probability") is null) is { } lacking)
            return scope.Error(lacking.Place, "this type has no 'probability', but others do. Give one for every type, or for none.");

        Value<double[]>? chances = stated.Length > 0 ? Probabilities.Of(new(list.Place, stated), scope) : null;
        if (stated.Length > 0 && chances is null)
            return null;

        MappingValue[] values = [.. types.Select(type => (MappingValue)type["values"])];
        return scope.Derive(list, row =>
        {
            Item[] items = [.. values.SelectMany(type => type.Keys).Select(key => key.Get<Item>(row)).Distinct()];
            Dictionary<Item, int> positions = items.Index().ToDictionary(each => each.Item, each => each.Index);
            double[]? weights = chances?.Read(row);
            TypeMerger merger = new(items, list);
            for (int type = 0; type < values.Length; type++)
            {
                double[] worth = new double[items.Length];
                foreach (var (item, value) in values[type].Keys.Zip(values[type].Values))
                    worth[positions[item.Get<Item>(row)]] = value.Get<double>(row);
                merger.Add(worth, weights?[type] ?? 1);
            }

            return merger.ToTable();
        });
    }

    private static TypeTable FromTable(MappingValue record, int row, Scope scope)
    {
        MappingValue columns = (MappingValue)record["columns"];
        TableSample sample = new(record, row, columns.Values, [], NumberForm.Amount, scope);
        TypeMerger merger = new([.. columns.Keys.Select(key => key.Get<Item>(row))], record);
        foreach (int each in sample.Rows)
            merger.Add(Array.ConvertAll(sample.Columns, column => column[each]), sample.WeightOf(each));
        scope.Priors.Samples.AddTypes(sample.Source, sample.SizeOf(sample.Rows), sample.Warn);
        return merger.ToTable();
    }

    /// <summary>Adds up the weights of equal types, which keep the order in which they first came.</summary>
    private sealed class TypeMerger(Item[] items, Value source)
    {
        private static readonly EqualityComparer<double[]> SameValues = EqualityComparer<double[]>.Create(
            (one, other) => one.AsSpan().SequenceEqual(other),
            values => values.Aggregate(0, HashCode.Combine)
        );

        private readonly OrderedDictionary<double[], double> _weights = new(SameValues);

        public void Add(double[] values, double weight)
        {
            if (weight > 0)
                _weights[values] = _weights.GetValueOrDefault(values) + weight;
            if (_weights.Count > Limits.Types)
                throw source.Refuse(
                    $"there are more distinct types than the limit of {Phrases.Figure(Limits.Types)}. "
                        + "Take a random sample, or round the values so that rows merge."
                );
            if ((long)_weights.Count * items.Length > Limits.TableCells / 2)
                throw source.Refuse($"types times items passes the limit of {Phrases.Figure(Limits.TableCells / 2)} values.");
        }

        public TypeTable ToTable()
        {
            if (items.Length == 0)
                throw source.Refuse("no type values any item. Name at least one item under 'values'.");
            double total = _weights.Values.Sum();
            return new(items, [.. _weights.Keys.SelectMany(values => values)], [.. _weights.Values.Select(weight => weight / total)]);
        }
    }
}
