namespace ExAnte.Engine.Markets;

/// <summary>One element of the market file's buyers, shared by all the groups that its table makes.</summary>
internal sealed record MarketEntry(string Name, string Model, bool IsTable);
