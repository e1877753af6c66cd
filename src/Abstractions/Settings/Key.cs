namespace ExAnte;

/// <summary>One key of a mapping in the market file.</summary>
/// <param name="name">The key as users type it.</param>
/// <param name="shape">What its value must look like.</param>
/// <param name="description">One line for error messages and editors.</param>
/// <param name="required">Whether leaving it out is an error.</param>
public sealed class Key(string name, Shape shape, string description, bool required = false)
{
    internal string Name { get; } = name;

    internal Shape Shape { get; } = shape;

    internal string Description { get; } = description;

    internal bool Required { get; } = required;
}
