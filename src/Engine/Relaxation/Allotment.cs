namespace ExAnte.Engine.Relaxation;

/// <summary>What the relaxation gives each buyer of a group.</summary>
/// <param name="Caps">The expected units of each of her items that she may be sold.</param>
/// <param name="Value">Her benchmark at those caps, before the items' cost and salvage.</param>
/// <param name="Mechanism">The mechanism that her linear program's solution makes; null for other buyers.</param>
internal readonly record struct Allotment(double[] Caps, double Value, IMechanism? Mechanism = null);
