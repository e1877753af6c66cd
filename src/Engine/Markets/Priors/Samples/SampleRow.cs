namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>A row of a table that shows people who would pay a price.</summary>
/// <param name="Line">The row's number in its file.</param>
/// <param name="Price">Their value, or the price that they accepted.</param>
/// <param name="Count">How many they are: at least 1.</param>
internal readonly record struct SampleRow(int Line, double Price, double Count);
