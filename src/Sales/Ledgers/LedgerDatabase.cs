using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using Microsoft.Data.Sqlite;

using static SQLitePCL.raw;

namespace ExAnte.Sales.Ledgers;

/// <summary>The SQLite file under a ledger, with its failures put in the user's terms.</summary>
internal sealed class LedgerDatabase(string path) : IDisposable
{
    private const int WaitSeconds = 60,
        HeaderBytes = 100;

    // A full path, since SQLite reads ":memory:" and "file:" as something other than files.
    private readonly SqliteConnection _connection = new(
        new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Pooling = false,
            DefaultTimeout = WaitSeconds,
        }.ToString()
    );

    public string Name => path;

    public RefusalException NotALedger() =>
        new(FailureKind.BadInput, $"{path} is not an exante ledger, and was left as it was. Name a new file, or the ledger of this sale.");

    public RefusalException Damaged(string fault) =>
        new(
            FailureKind.BadInput,
            $"The ledger {path} is damaged: {fault}. Restore it from a backup; a new ledger would sell the stock again."
        );

    /// <summary>
    /// Does the work while no other process can write, and returns once all of it is on the disk. If it throws, none of it is.
    /// </summary>
    public T Transact<T>(Func<T> work)
    {
        try
        {
            Open();
            Execute("BEGIN IMMEDIATE");
            try
            {
                T result = work();
                Execute("COMMIT");
                return result;
            }
            finally
            {
                // After some failures SQLite has rolled back by itself.
                if (sqlite3_get_autocommit(_connection.Handle) == 0)
                    Execute("ROLLBACK");
            }
        }
        catch (SqliteException error)
        {
            throw Explain(error);
        }
    }

    public void Execute(string sql, params ReadOnlySpan<object> values)
    {
        using SqliteCommand command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object> values)
    {
        using SqliteCommand command = Command(sql, values);
        using SqliteDataReader reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    }

    public long Number(string sql) => Query(sql, row => row.GetInt64(0))[0];

    public void Dispose() => _connection.Dispose();

    private void Open()
    {
        if (_connection.State == System.Data.ConnectionState.Open)
            return;

        // SQLite would take a tiny file for an empty database, and overwrite it.
        if (new FileInfo(FileIdentity.RealPath(path)) is { Exists: true, Length: > 0 and < HeaderBytes })
            throw NotALedger();
        _connection.Open();

        // The rollback journal keeps the whole sale in one file. EXTRA makes its removal, which is the commit, survive a power cut.
        Execute($"PRAGMA busy_timeout = {WaitSeconds * 1000}; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON");
    }

    private SqliteCommand Command(string sql, ReadOnlySpan<object> values)
    {
        SqliteCommand command = new(sql, _connection);
        for (int at = 0; at < values.Length; at++)
            command.Parameters.AddWithValue($"${at + 1}", values[at]);
        return command;
    }

    private RefusalException Explain(SqliteException error)
    {
        LedgerFailureException Failure(string why, string cure) =>
            new($"Cannot write the ledger {path}: {why}. Nothing was sold; {cure} and send the bid again.", error);
        return error.SqliteErrorCode switch
        {
            SQLITE_NOTADB => NotALedger(),
            SQLITE_CORRUPT or SQLITE_ERROR => Damaged(error.Message.TrimEnd('.')),
            SQLITE_FULL => Failure("the disk is full", "free some space"),
            SQLITE_BUSY or SQLITE_LOCKED => Failure($"another process has held it for {WaitSeconds} seconds", "let that finish"),
            _ => Failure(error.Message.TrimEnd('.'), "see that the file is in place and that the disk has room,"),
        };
    }
}
