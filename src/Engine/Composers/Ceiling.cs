namespace ExAnte.Engine.Composers;

/// <summary>A proven limit on the expected objective of a narrower class than the bound's.</summary>
/// <param name="Value">The limit.</param>
/// <param name="Class">What it covers, to follow the words "no way of", such as "posting prices in this order".</param>
internal sealed record Ceiling(double Value, string Class);
