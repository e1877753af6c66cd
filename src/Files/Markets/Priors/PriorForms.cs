using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Priors;

/// <summary>Every way to write a prior.</summary>
internal static class PriorForms
{
    private const int FewValues = 64;

    private static readonly NumberForm Weight = new("a number of at least 0", 0, Limits.Money) { IsShare = true, HasLimit = true };

    private static readonly Field[] Kinds =
    [
        .. Families.All,
        new(
            "discrete",
            new DerivedForm(
                new RecordForm(
                    Field.Required("values", new ListForm(NumberForm.Money), "The possible values."),
                    new(
                        "probabilities",
                        new ListForm(NumberForm.Probability),
                        "One for each value, summing to 1. Equally likely by default."
                    )
                ),
                Discrete
            ),
            "A few values with their probabilities.",
            Presence.Choice
        ),
        new("mixture", new NamedForm("mixture", MixtureForm), "One of several priors, chosen by weight.", Presence.Choice),
        new("data", new NamedForm("data", DataPrior.Form), "The values in a column of a table.", Presence.Choice),
        new("responses", new NamedForm("responses", ResponsesPrior.Form), "Yes-or-no answers to prices, in a table.", Presence.Choice),
    ];

    public static Form Prior { get; } =
        new NamedForm("prior", () =>
            new DerivedForm(
                new EitherForm(
                    "a number, or a prior such as {uniform: {min: 0, max: 10}} or {discrete: {values: [2, 5]}}",
                    scalar: new DerivedForm(NumberForm.Money, (number, scope) =>
                        scope.Derive(number, row => Families.Constant(number.Get<double>(row)))
                    ),
                    mapping: new DerivedForm(new RecordForm(Kinds), (record, _) => ((MappingValue)record).Values[0])
                ),
                ToPrior
            )
        );

    private static PriorValue ToPrior(Value law, Scope scope)
    {
        if (!law.Varies)
            scope.Priors.Share(law.Get<Distribution>());
        return new((Value<Distribution>)law, scope.Priors);
    }

    private static Value? Discrete(Value value, Scope scope)
    {
        MappingValue record = (MappingValue)value;
        Value<double>[] values = Numbers(record["values"]);
        Value<double[]>? chances = null;
        if (record.Find("probabilities") is ListValue listed)
        {
            if (listed.Elements.Length != values.Length)
                return scope.Error(
                    listed.Place,
                    $"there are {listed.Elements.Length} probabilities for {Phrases.Counted(values.Length, "value")}. Give one for each."
                );
            if ((chances = Probabilities.Of(listed, scope)) is null)
                return null;
        }

        return record.Varies && chances is not { Varies: true } ? new PlainLaws(record.Place, Read) : scope.Derive(record, Read);

        Distribution Read(int row)
        {
            Span<double> points = values.Length <= FewValues ? stackalloc double[values.Length] : new double[values.Length];
            for (int index = 0; index < points.Length; index++)
                points[index] = values[index].Read(row);
            return new DiscreteDistribution(points, chances?.Read(row));
        }
    }

    private static DerivedForm MixtureForm() =>
        new(
            new ListForm(
                new RecordForm([Field.Required("weight", Weight, "The part's probability, or its size relative to the others."), .. Kinds])
            ),
            (value, scope) =>
            {
                MappingValue[] parts = [.. ((ListValue)value).Elements.Cast<MappingValue>()];
                Value[] laws = [.. parts.Select(part => part.Values.First(each => each is Value<Distribution>))];
                return
                    Probabilities.Of(new(value.Place, [.. parts.Select(part => part["weight"])]), scope, areWeights: true)
                        is not { } weights
                    ? null
                    : scope.Derive<Distribution>(value, row => new MixtureDistribution([
                        .. weights.Read(row).Zip(laws, (weight, law) => (weight, law.Get<Distribution>(row))),
                    ]));
            }
        );

    private static Value<double>[] Numbers(Value list) => Array.ConvertAll(((ListValue)list).Elements, element => (Value<double>)element);
}
