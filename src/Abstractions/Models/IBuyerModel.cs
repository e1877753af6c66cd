namespace ExAnte;

/// <summary>A kind of buyer that a market file can name under <c>model</c>.</summary>
/// <remarks>Every public class with this interface and a parameterless constructor is exported from its plugin.</remarks>
public interface IBuyerModel
{
    /// <summary>The name that market files use, such as <c>price-ladder</c>.</summary>
    string Name { get; }

    /// <summary>One line on who this buyer is.</summary>
    string Description { get; }

    /// <summary>The keys that the model reads. The host checks settings against them before it calls <see cref="Build"/>.</summary>
    IReadOnlyList<Key> Keys { get; }

    /// <summary>The objectives that the model can serve. The host refuses the others.</summary>
    IReadOnlyList<Objective> Objectives => [Objective.Revenue];

    /// <summary>Small, complete market files, as YAML text, on which <c>exante plugins check</c> tests the model.</summary>
    IReadOnlyList<string> Examples { get; }

    /// <summary>Builds one buyer.</summary>
    /// <remarks>
    /// Return an <see cref="IDirectBuyer"/> or an <see cref="ILinearBuyer"/>. Refuse settings by throwing
    /// <see cref="ISetting.Refuse"/>. Rows of a table are built on several threads at once.
    /// </remarks>
    IBuyer Build(ISetting settings, Objective objective);
}
