namespace ExAnte.Sales.Ledgers;

/// <summary>The ledger's file format. Every later release must still read version 1.</summary>
internal static class LedgerSchema
{
    public const int Version = 1;

    /// <summary>The letters "ExAn".</summary>
    public const int ApplicationId = 0x4578416E;

    public static readonly string Create = $$"""
        PRAGMA application_id = {{ApplicationId}};
        PRAGMA user_version = {{Version}};
        CREATE TABLE facts (
          kind TEXT NOT NULL,       -- seed, file, option, plugin, release, build, plan or figure
          name TEXT NOT NULL,
          value TEXT NOT NULL,
          PRIMARY KEY (kind, name)
        ) STRICT;
        CREATE TABLE sales (
          number INTEGER PRIMARY KEY, -- from 1, in the order of service
          id TEXT NOT NULL UNIQUE,
          buyer INTEGER NOT NULL,   -- her position among the market's buyers, from 0
          bid TEXT NOT NULL,        -- {item: value}
          absences TEXT NOT NULL,   -- [[buyer, turns], ...] that passed with no bid just before hers
          taken TEXT NOT NULL,      -- [[item, bin, units], ...] that left the stock
          answer TEXT NOT NULL      -- the JSON that she was answered with
        ) STRICT;
        """;
}
