using ExAnte.Files.Tables;

namespace ExAnte.Files.Bids;

/// <summary>What the command line says about a table of bids.</summary>
/// <param name="Sheet">The value of --sheet.</param>
/// <param name="Decimal">The value of --decimal.</param>
/// <param name="RequireIds">Whether every bid needs an id, as with a ledger.</param>
internal sealed record BidOptions(string? Sheet = null, DecimalMark? Decimal = null, bool RequireIds = false);
