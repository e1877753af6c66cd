using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

/// <summary>A form for each kind of node that is allowed.</summary>
internal sealed class EitherForm(string expected, Form? scalar = null, Form? list = null, Form? mapping = null) : Form
{
    public override string Expected => expected;

    public IEnumerable<Form> Alternatives => new[] { scalar, list, mapping }.OfType<Form>();

    public override Value? Bind(Place place, Scope scope) =>
        place.Node.Kind switch
        {
            NodeKind.Scalar => scalar,
            NodeKind.List => list,
            NodeKind.Mapping => mapping,
            _ => null,
        }
            is { } form
            ? form.Bind(place, scope)
            : Mismatch(place, scope);
}

/// <summary>A form whose value is made into something else, such as a record into a distribution.</summary>
internal sealed class DerivedForm(Form source, Func<Value, Scope, Value?> derive) : Form
{
    public override string Expected => source.Expected;

    public Form Source => source;

    public override Value? Bind(Place place, Scope scope) => source.Bind(place, scope) is { } value ? derive(value, scope) : null;
}

/// <summary>A form that the schema states once and refers to by name. It is made on first use, so it can contain itself.</summary>
internal sealed class NamedForm(string name, Func<Form> make) : Form
{
    private readonly Lazy<Form> _definition = new(make);

    public override string Expected => Definition.Expected;

    public string Name => name;

    public Form Definition => _definition.Value;

    public override Value? Bind(Place place, Scope scope) => Definition.Bind(place, scope);
}

/// <summary>A part that is only described here, and checked later, once what it refers to is known.</summary>
internal sealed class DeferredForm(Form described) : Form
{
    public override string Expected => described.Expected;

    public Form Described => described;

    public override Value? Bind(Place place, Scope scope) => new Value<Place>(place, place);
}
