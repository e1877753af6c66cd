using System.Security.Cryptography;
using ExAnte.Sales.Ledgers.Fingerprints;

namespace ExAnte.Sales.Serving;

/// <summary>What a process brings to a ledger, besides its plan.</summary>
/// <param name="Facts">The plan's fingerprint.</param>
/// <param name="Seed">If the user chose one. It must then be an old sale's too.</param>
/// <param name="Amend">Whether changed inputs are accepted.</param>
internal sealed record SaleOpening(IReadOnlyList<LedgerFact> Facts, ulong? Seed = null, bool Amend = false)
{
    // Below 2^53, so that a program that reads JSON numbers as doubles gets it back exactly.
    public ulong SeedOfNewSale() => Seed ?? BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(sizeof(ulong))) >> 11;
}
