using ExAnte.Engine.Common;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>The objective over all trials, and for each item the mean and the most units sold in one.</summary>
internal sealed record SimulationResult(Tally Objective, double[] MeanSold, int[] MaxSold);
