namespace ExAnte.Sales.Ledgers.Sqlite;

/// <summary>The tables and statements of a ledger in a file.</summary>
internal static class SqliteSchema
{
    /// <summary>The letters "ExAn".</summary>
    public const int ApplicationId = 0x4578416E;

    /// <summary>A reader lets go of the file after so many rows, since it keeps writers from committing.</summary>
    public const int RowsPerRead = 5000;

    public const string RowsAfter = $"SELECT {Whole} FROM records WHERE number > ?1 ORDER BY number LIMIT ?2";
    public const string BriefRowsAfter = $"SELECT {Brief}, NULL, NULL FROM records WHERE number > ?1 ORDER BY number LIMIT ?2";
    public const string LastPlan = $"SELECT {Whole} FROM records WHERE kind = 'plan' ORDER BY number DESC LIMIT 1";
    public const string LastNumber = "SELECT coalesce(max(number), 0) FROM records";
    public const string FindId = $"SELECT {Whole} FROM records WHERE id = ?1";
    public const string FindQuote = $"SELECT {Whole} FROM records WHERE quote = ?1";
    public const string Append = $"INSERT INTO records ({Whole}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)";

    private const string Brief = "number, kind, id, quote, at, payment, effect";
    private const string Whole = $"{Brief}, request, answer";

    /// <summary>The rollback journal keeps the whole sale in one file. EXTRA makes its removal, the commit, survive a power cut.</summary>
    public static string[] Settings { get; } = ["PRAGMA synchronous = EXTRA", "PRAGMA fullfsync = ON", "PRAGMA cache_size = -32000"];

    public static string[] Create { get; } =
        [
            $"PRAGMA application_id = {ApplicationId}",
            $"PRAGMA user_version = {LedgerSchema.Version}",
            """
                CREATE TABLE records (
                  number INTEGER PRIMARY KEY, -- from 1, with no gaps
                  kind TEXT NOT NULL,         -- plan, bid, order, hold, confirm, cancel or expire
                  id TEXT,
                  quote TEXT,
                  at INTEGER,                 -- milliseconds since 1970
                  payment TEXT,
                  effect TEXT NOT NULL,       -- JSON, as are the next two
                  request TEXT,
                  answer TEXT
                ) STRICT
                """,
            "CREATE INDEX records_id ON records (id) WHERE id IS NOT NULL",
            "CREATE UNIQUE INDEX records_quote ON records (quote) WHERE quote IS NOT NULL",
            "CREATE INDEX records_plan ON records (number) WHERE kind = 'plan'",
        ];
}
