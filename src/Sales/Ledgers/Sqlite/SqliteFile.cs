using System.Diagnostics;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

using static SQLitePCL.raw;

namespace ExAnte.Sales.Ledgers.Sqlite;

/// <summary>An open SQLite file that keeps its statements, and waits for a lock by trying every millisecond.</summary>
/// <remarks>SQLite's and the provider's own waits back off to a tenth of a second, and so starve beside a busy writer.</remarks>
internal sealed class SqliteFile : IDisposable
{
    public const int WaitSeconds = 60;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, sqlite3_stmt> _statements = [];

    /// <summary>Takes the full path of a file that exists.</summary>
    public SqliteFile(string path)
    {
        SqliteConnectionStringBuilder settings = new()
        {
            DataSource = path,
            Pooling = false,
            Mode = SqliteOpenMode.ReadWrite,
        };
        _connection = new(settings.ToString());
        _connection.Open();
    }

    public bool IsInTransaction => sqlite3_get_autocommit(_connection.Handle) == 0;

    public static string? Text(sqlite3_stmt row, int column) =>
        sqlite3_column_type(row, column) == SQLITE_NULL ? null : Encoding.UTF8.GetString(sqlite3_column_blob(row, column));

    public static long? Whole(sqlite3_stmt row, int column) =>
        sqlite3_column_type(row, column) == SQLITE_NULL ? null : sqlite3_column_int64(row, column);

    public void Execute(string sql, params ReadOnlySpan<object?> values) => Query(sql, _ => { }, values);

    public long Number(string sql)
    {
        long number = 0;
        Query(sql, row => number = sqlite3_column_int64(row, 0));
        return number;
    }

    /// <summary>Each value is text, a long or null.</summary>
    public void Query(string sql, Action<sqlite3_stmt> each, params ReadOnlySpan<object?> values)
    {
        sqlite3_stmt statement = Prepare(sql);
        try
        {
            for (int at = 0; at < values.Length; at++)
                Check(Bind(statement, at + 1, values[at]));
            while (Step(statement))
                each(statement);
        }
        finally
        {
            _ = sqlite3_reset(statement);
        }
    }

    public void Dispose()
    {
        foreach (sqlite3_stmt statement in _statements.Values)
            statement.Dispose();
        _connection.Dispose();
    }

    private static int Bind(sqlite3_stmt statement, int index, object? value) =>
        value switch
        {
            null => sqlite3_bind_null(statement, index),
            string text => sqlite3_bind_text(statement, index, text),
            _ => sqlite3_bind_int64(statement, index, (long)value),
        };

    private static bool WaitsAfter(int code, ref long since)
    {
        if (code != SQLITE_BUSY)
            return false;
        if (since == 0)
            since = Stopwatch.GetTimestamp();
        Thread.Sleep(1);
        return Stopwatch.GetElapsedTime(since).TotalSeconds < WaitSeconds;
    }

    private sqlite3_stmt Prepare(string sql)
    {
        if (_statements.TryGetValue(sql, out sqlite3_stmt? statement))
            return statement;
        long since = 0;
        int code;
        do
        {
            code = sqlite3_prepare_v2(_connection.Handle, sql, out statement);
        } while (WaitsAfter(code, ref since));
        Check(code);
        return _statements[sql] = statement;
    }

    private bool Step(sqlite3_stmt statement)
    {
        long since = 0;
        int code;
        do
        {
            code = sqlite3_step(statement);
        } while (WaitsAfter(code, ref since));
        Check(code);
        return code == SQLITE_ROW;
    }

    private void Check(int code) => SqliteException.ThrowExceptionForRC(code, _connection.Handle);
}
