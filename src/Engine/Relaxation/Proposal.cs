namespace ExAnte.Engine.Relaxation;

/// <summary>A rule that gives every buyer caps, so that a column need not store them.</summary>
/// <param name="Prices">She takes her best response to these.</param>
/// <param name="Blend">If given, each item's cap then moves this share of the way to her best response at the other prices.</param>
internal sealed record Proposal(double[] Prices, (double[] Prices, double[] Shares)? Blend = null);
