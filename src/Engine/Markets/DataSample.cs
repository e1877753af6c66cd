namespace ExAnte.Engine.Markets;

/// <summary>Observations that a prior or a list of types takes as the truth.</summary>
/// <param name="Source">Where they came from, in the user's words, such as "bids.csv, column bid".</param>
/// <param name="Size">How many there are, after filters and with weights.</param>
internal sealed record DataSample(string Source, double Size);
