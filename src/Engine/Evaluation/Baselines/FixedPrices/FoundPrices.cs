namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>The best prices found that are the same for everybody and never change.</summary>
/// <param name="Prices">One for each item and then each product; infinite where it is not put on sale.</param>
/// <param name="TrainingSales">The simulated sales that they were chosen on; zero where each price's worth was computed exactly.</param>
internal sealed record FoundPrices(double[] Prices, int TrainingSales);
