using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Sales.Ledgers.Postgres;
using ExAnte.Sales.Ledgers.Sqlite;

namespace ExAnte.Sales.Ledgers;

/// <summary>Where a ledger is: a file, or a named sale in PostgreSQL. The text may hold a password, so it is never shown.</summary>
internal sealed class LedgerAddress
{
    private const int LongestSaleName = 200;

    // A mistyped address must not become the name of a file, which messages would show with its password.
    private static readonly string[] MarksOfAddress = ["://", "postgres:", "postgresql:", "password=", "host="];

    private readonly string _text;
    private readonly string? _sale;

    public LedgerAddress(string text, string? sale)
    {
        (_text, _sale) = (text, sale);
        bool isPostgres =
            text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);
        if (!isPostgres && Array.Exists(MarksOfAddress, mark => text.Contains(mark, StringComparison.OrdinalIgnoreCase)))
            throw new InputException("A ledger is a file, or a URL of the form postgresql://USER@HOST:PORT/DATABASE.");
        if (!isPostgres && sale is not null)
            throw new InputException("--sale names one of the sales in a PostgreSQL database. A file holds one sale, so leave it out.");
        if (isPostgres && (string.IsNullOrWhiteSpace(sale) || sale.Length > LongestSaleName))
        {
            throw new InputException(
                $"A PostgreSQL database can hold several sales. Name this one with --sale NAME, in at most {LongestSaleName} characters."
            );
        }
    }

    /// <summary>Null for a database.</summary>
    public string? FilePath => _sale is null ? _text : null;

    /// <summary>Touches nothing yet. The market is needed only to write.</summary>
    public ILedgerStore Open(Market? market) => _sale is null ? new SqliteStore(_text, market) : new PostgresStore(_text, _sale);
}
