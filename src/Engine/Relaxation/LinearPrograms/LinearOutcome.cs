namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>A solution of one buyer's program: the expected units that it sells, its objective, and the mechanism that plays it.</summary>
internal sealed record LinearOutcome(double[] Caps, double Value, IMechanism Mechanism);
