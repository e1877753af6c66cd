namespace ExAnte.Engine.Common;

/// <summary>How much rounding noise each kind of comparison forgives.</summary>
internal static class Tolerance
{
    /// <summary>Between two figures that a model computes directly, as a share of their size.</summary>
    public const double Arithmetic = 1e-9;

    /// <summary>Between figures that come from a solver, as a share of their size.</summary>
    public const double Solver = 1e-6;

    /// <summary>How far a solution may break a row, as a share of the row's largest term.</summary>
    public const double Row = 1e-7;

    /// <summary>Between two probabilities in a magician's recurrence.</summary>
    public const double Probability = 1e-12;
}
