namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>A point in a season from which sales are played on.</summary>
/// <param name="Time">No buyer comes before it.</param>
/// <param name="Stock">Laid out by the policy.</param>
internal sealed record SaleStart(double Time, int[] Stock);
