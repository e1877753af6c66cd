namespace ExAnte.Sales.Ledgers.Postgres;

/// <summary>The tables and statements of a ledger in PostgreSQL. One table holds all sales, and $1 is always the sale.</summary>
internal static class PostgresSchema
{
    /// <summary>How long a writer waits for the sale's lock.</summary>
    public const int LockSeconds = 10;

    public const string Exists = "SELECT to_regclass('exante_version') IS NOT NULL";
    public const string Version = "SELECT max(version) FROM exante_version";
    public const string LastNumber = "SELECT coalesce(max(number), 0) AS last FROM exante_rows WHERE sale = $1";
    public const string RowsAfter = $"SELECT {Brief}, request, answer FROM exante_rows WHERE sale = $1 AND number > $2 ORDER BY number";
    public const string BriefRowsAfter = $"SELECT {Brief}, NULL, NULL FROM exante_rows WHERE sale = $1 AND number > $2 ORDER BY number";

    public const string LastPlan =
        $"SELECT {Brief}, request, answer FROM exante_rows WHERE sale = $1 AND kind = 'plan' ORDER BY number DESC LIMIT 1";

    // A new sale has no statistics, and could be read whole for each key. OFFSET 0 keeps it to one probe a key, and IS NOT DISTINCT FROM,
    // which no index serves, keeps that probe off the primary key.
    public const string Find = $"""
        SELECT found.* FROM unnest($2) wanted,
          LATERAL (SELECT {Brief}, request, answer FROM exante_rows
            WHERE {IdKey} = left($1 || ' ' || wanted, {LongestKey}) AND id = wanted AND sale IS NOT DISTINCT FROM $1 OFFSET 0) found
        UNION
        SELECT found.* FROM unnest($3) wanted,
          LATERAL (SELECT {Brief}, request, answer FROM exante_rows
            WHERE quote = wanted AND sale IS NOT DISTINCT FROM $1 OFFSET 0) found
        """;

    public const string Append = $"""
        INSERT INTO exante_rows (sale, {Brief}, request, answer)
        SELECT $1, * FROM unnest($2, $3, $4, $5, $6, $7, $8, $9, $10)
        """;

    private const string Brief = "number, kind, id, quote, at, payment, effect";

    // An index entry holds about 2,700 bytes, and an id from run may be longer.
    private const string LongestKey = "500";
    private const string IdKey = $"left(sale || ' ' || id, {LongestKey})";

    // The letters "ExAn", which set our advisory locks apart from those of other programs.
    public const int LockClass = 0x4578416E;

    /// <summary>Safe for several hosts at once.</summary>
    public static string Create { get; } = $"""
        BEGIN ISOLATION LEVEL READ COMMITTED;
        SELECT pg_advisory_xact_lock({LockClass});
        CREATE TABLE IF NOT EXISTS exante_rows (
          sale text COLLATE "C" NOT NULL,
          number bigint NOT NULL,
          kind text NOT NULL,
          id text COLLATE "C",
          quote text COLLATE "C",
          at bigint,
          payment text,
          effect text NOT NULL,
          request text,
          answer text,
          PRIMARY KEY (sale, number)
        );
        CREATE TABLE IF NOT EXISTS exante_version (version integer PRIMARY KEY);
        CREATE INDEX IF NOT EXISTS exante_rows_id ON exante_rows ({IdKey}) WHERE id IS NOT NULL;
        CREATE UNIQUE INDEX IF NOT EXISTS exante_rows_quote ON exante_rows (quote, sale) WHERE quote IS NOT NULL;
        CREATE INDEX IF NOT EXISTS exante_rows_plan ON exante_rows (sale, number) WHERE kind = 'plan';
        INSERT INTO exante_version VALUES ({LedgerSchema.Version}) ON CONFLICT DO NOTHING;
        COMMIT
        """;

    /// <summary>Begins a transaction that holds the sale's lock. Each later statement sees all that earlier holders committed.</summary>
    public static string[] Begin { get; } =
        [
            "BEGIN ISOLATION LEVEL READ COMMITTED",

            // A host that freezes loses the lock, and a commit is durable whatever the server's default. In a large table the server
            // overrates the cost of Find, and would spend far longer compiling it than running it.
            $"""
                SELECT set_config('lock_timeout', '{LockSeconds}s', true),
                  set_config('idle_in_transaction_session_timeout', '60s', true),
                  set_config('jit', 'off', true),
                  set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), true)
                """,
            $"SELECT pg_advisory_xact_lock({LockClass}, hashtext($1))",
        ];
}
