namespace ExAnte;

/// <summary>A finite list of distinct types, each a value for every item and a probability above zero.</summary>
public sealed class TypeTable : IValueDistribution
{
    private readonly double[] _values;
    private readonly double[] _probabilities;
    private readonly AliasTable _alias;

    /// <summary>Takes the values type by type, and probabilities that sum to 1.</summary>
    internal TypeTable(IReadOnlyList<Item> items, double[] values, double[] probabilities) =>
        (Items, _values, _probabilities, _alias) = (items, values, probabilities, new AliasTable(probabilities));

    /// <summary>The items that the types value.</summary>
    public IReadOnlyList<Item> Items { get; }

    /// <summary>The number of types.</summary>
    public int Count => _probabilities.Length;

    /// <summary>The probability of a type.</summary>
    public double Probability(int type) => _probabilities[type];

    /// <summary>A type's value for each item.</summary>
    public ReadOnlySpan<double> Values(int type) => _values.AsSpan(type * Items.Count, Items.Count);

    /// <inheritdoc/>
    public void Draw(RandomSource random, Span<double> values) => Values(_alias.Draw(random)).CopyTo(values);
}
