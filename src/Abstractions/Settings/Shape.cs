namespace ExAnte;

/// <summary>What a setting must look like. The host derives its error messages and the JSON Schema from it.</summary>
public sealed class Shape
{
    private Shape(ShapeKind kind, Shape? element = null, Key[]? keys = null) => (Kind, Element, Keys) = (kind, element, keys ?? []);

    /// <summary>Any finite number. Read it with <see cref="ISetting.AsNumber"/>.</summary>
    public static Shape Number { get; } = new(ShapeKind.Number);

    /// <summary>A finite number of at least zero, such as money. Read it with <see cref="ISetting.AsNumber"/>.</summary>
    public static Shape Amount { get; } = new(ShapeKind.Amount);

    /// <summary>A whole number of at least zero. Read it with <see cref="ISetting.AsCount"/>.</summary>
    public static Shape Count { get; } = new(ShapeKind.Count);

    /// <summary>A word or phrase. Read it with <see cref="ISetting.AsText"/>.</summary>
    public static Shape Text { get; } = new(ShapeKind.Text);

    /// <summary>The name of one of the market's items. Read it with <see cref="ISetting.AsItem"/>.</summary>
    public static Shape Item { get; } = new(ShapeKind.Item);

    /// <summary>Any prior. Read it with <see cref="ISetting.AsPrior"/>.</summary>
    public static Shape Prior { get; } = new(ShapeKind.Prior);

    /// <summary>A list or table of types. Read it with <see cref="ISetting.AsTypes"/>.</summary>
    public static Shape Types { get; } = new(ShapeKind.Types);

    internal ShapeKind Kind { get; }

    internal Shape? Element { get; }

    internal IReadOnlyList<Key> Keys { get; }

    /// <summary>A list. Read it with <see cref="ISetting.AsList"/>.</summary>
    public static Shape ListOf(Shape element) => new(ShapeKind.List, element);

    /// <summary>A mapping from at least one item, each named once. Read it with <see cref="ISetting.AsMapping"/>.</summary>
    public static Shape PerItem(Shape value) => new(ShapeKind.PerItem, value);

    /// <summary>A mapping from names that the user chooses. Read it with <see cref="ISetting.AsMapping"/>.</summary>
    public static Shape PerName(Shape value) => new(ShapeKind.PerName, value);

    /// <summary>A mapping with these keys and no others.</summary>
    public static Shape Record(params Key[] keys) => new(ShapeKind.Record, keys: [.. keys]);

    /// <summary>A mapping with exactly one of these keys.</summary>
    public static Shape OneOf(params Key[] keys) => new(ShapeKind.OneOf, keys: [.. keys]);
}
