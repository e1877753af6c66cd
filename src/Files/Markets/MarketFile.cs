using ExAnte.Engine.Markets;

namespace ExAnte.Files.Markets;

/// <summary>A market, with the full paths of its file and of every table that it read.</summary>
internal sealed record MarketFile(Market Market, IReadOnlyList<string> InputFiles);
