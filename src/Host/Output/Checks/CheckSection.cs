using ExAnte.Engine.Checks;

namespace ExAnte.Host.Output.Checks;

/// <summary>Checks that are shown under one heading.</summary>
/// <param name="Title">The heading.</param>
/// <param name="Stage">What JSON calls the kind of check: load, mechanism or sale.</param>
/// <param name="Checks">Their results.</param>
internal sealed record CheckSection(string Title, string Stage, IReadOnlyList<CheckResult> Checks)
{
    /// <summary>Further JSON fields of each check, which say what the title says.</summary>
    public IReadOnlyList<(string Name, string Value)> Labels { get; init; } = [];

    public static CheckSection AtLoad(IReadOnlyList<CheckResult> checks) => new("Assumptions", "load", checks);

    public static CheckSection OfMechanisms(IReadOnlyList<CheckResult> checks) =>
        new("Each buyer's mechanism on its own", "mechanism", checks);

    public static CheckSection OfSale(IReadOnlyList<CheckResult> checks) => new("The whole sale", "sale", checks);
}
