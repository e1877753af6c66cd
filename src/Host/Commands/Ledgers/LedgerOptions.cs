using System.CommandLine;
using ExAnte.Host.Commands.Parsing;

namespace ExAnte.Host.Commands.Ledgers;

/// <summary>The options of every command that uses a ledger.</summary>
internal static class LedgerOptions
{
    public static readonly Option<string?> Sale = new("--sale")
    {
        HelpName = "NAME",
        Description = "Which sale of a PostgreSQL database is meant.",
    };

    public static readonly Option<bool> Amend = Flags.Switch(
        "--amend",
        "Accept a market that has changed since the ledger's plan, and plan the rest of the sale anew. Every sale so far is kept."
    );
}
