using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Forms;

/// <summary>What a part of the market file must look like. Checking and the JSON Schema both follow from it.</summary>
internal abstract class Form
{
    /// <summary>What to write, to follow the word "expected".</summary>
    public abstract string Expected { get; }

    /// <summary>Checks a node and gives its value, or reports everything that is wrong with it and gives null.</summary>
    public abstract Value? Bind(Place place, Scope scope);

    /// <summary>The form of a shape that a model declares.</summary>
    public static Form Of(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.Number => NumberForm.Any,
            ShapeKind.Amount => NumberForm.Amount,
            ShapeKind.Count => NumberForm.Count,
            ShapeKind.Text => TextForm.Any,
            ShapeKind.Item => ItemForm.Instance,
            ShapeKind.Prior => Priors.PriorForms.Prior,
            ShapeKind.Types => Priors.TypesForms.Types,
            ShapeKind.List => new ListForm(Of(shape.Element!)) { MayBeEmpty = true },
            ShapeKind.PerItem => new MappingForm(ItemForm.Instance, Of(shape.Element!)),
            ShapeKind.PerName => new MappingForm(TextForm.Any, Of(shape.Element!)) { MayBeEmpty = true },
            ShapeKind.OneOf => new RecordForm([.. shape.Keys.Select(key => Field.Of(key) with { Presence = Presence.Choice })]),
            _ => new RecordForm([.. shape.Keys.Select(Field.Of)]),
        };

    protected Value? Mismatch(Place place, Scope scope, string advice = "") =>
        scope.Error(place, $"expected {Expected}, but this is {place.Node.Description}.{advice}");
}
