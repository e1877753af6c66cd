using System.Diagnostics;
using System.Runtime.InteropServices;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using Microsoft.Data.Sqlite;
using SQLitePCL;

using static SQLitePCL.raw;

namespace ExAnte.Sales.Ledgers.Sqlite;

/// <summary>A sale's rows in a file, which processes of one machine may share. The first transaction creates or migrates it.</summary>
/// <param name="path">As the user wrote it.</param>
/// <param name="market">Names the buyers and items that a file of schema 1 only numbers. Reading needs none.</param>
internal sealed class SqliteStore(string path, Market? market = null) : ILedgerStore
{
    private const int HeaderBytes = 100;

    // SQLite keeps no queue for its lock, so a writer that is never idle pauses now and then to let others in.
    private static readonly TimeSpan LongestRun = TimeSpan.FromMilliseconds(100),
        Pause = TimeSpan.FromMilliseconds(3);

    private SqliteFile? _file;
    private bool _hasAppended;
    private long _runStart,
        _lastRelease;

    public string Name => path;

    // A full path, since SQLite reads ":memory:" and "file:" as something other than files.
    private string FullPath => FileIdentity.RealPath(Path.GetFullPath(path));

    /// <summary>The open file, for tests that make it fail.</summary>
    internal SqliteFile File => _file!;

    public T Transact<T>(Func<T> work)
    {
        bool isCommitting = false;
        try
        {
            Open(create: true);
            LetOthersIn();
            File.Execute("BEGIN IMMEDIATE");
            _hasAppended = false;
            Upgrade();
            T result = work();
            isCommitting = _hasAppended;
            File.Execute("COMMIT");
            return result;
        }
        catch (SqliteException error)
        {
            // The last sync comes after the commit, so its failure does not undo it.
            bool mayHaveCommitted = isCommitting && error.SqliteErrorCode is not (SQLITE_BUSY or SQLITE_FULL);
            throw mayHaveCommitted ? LedgerFailureException.OutcomeUnknown(path, Why(error), error) : Explain(error);
        }
        finally
        {
            // Closing rolls back, in whatever state the file is.
            if (_file is { IsInTransaction: true })
                Dispose();
            _lastRelease = Stopwatch.GetTimestamp();
        }
    }

    public void ReadAfter(long number, bool whole, Action<LedgerRow> each)
    {
        while (true)
        {
            List<LedgerRow> rows = Read(version =>
                version == 1 ? new FirstSchema(File, path, market).RowsAfter(number) : RowsAfter(number, whole)
            );
            rows.ForEach(each);
            if (rows.Count < SqliteSchema.RowsPerRead)
                return;
            number = rows[^1].Number;
        }
    }

    public LedgerRow? LastPlan() =>
        Read(version => version == 1 ? [new FirstSchema(File, path, market).Plan()] : Rows(SqliteSchema.LastPlan)).FirstOrDefault();

    public List<LedgerRow> Find(IReadOnlyCollection<string> ids, IReadOnlyCollection<string> quotes) =>
        [
            .. ids.SelectMany(id => Rows(SqliteSchema.FindId, id))
                .Concat(quotes.SelectMany(quote => Rows(SqliteSchema.FindQuote, quote)))
                .DistinctBy(row => row.Number),
        ];

    public void Append(IReadOnlyList<LedgerRow> rows)
    {
        _hasAppended = true;
        foreach (var (number, kind, id, quote, at, payment, effect, request, answer) in rows)
            File.Execute(SqliteSchema.Append, number, kind, id, quote, at, payment, effect, request, answer);
    }

    public void Dispose()
    {
        _file?.Dispose();
        _file = null;
    }

    private static string Why(Exception error) => error.Message.TrimEnd('.');

    private static LedgerRow ReadRow(sqlite3_stmt row) =>
        new(
            sqlite3_column_int64(row, 0),
            SqliteFile.Text(row, 1)!,
            SqliteFile.Text(row, 2),
            SqliteFile.Text(row, 3),
            SqliteFile.Whole(row, 4),
            SqliteFile.Text(row, 5),
            SqliteFile.Text(row, 6)!,
            SqliteFile.Text(row, 7),
            SqliteFile.Text(row, 8)
        );

    private List<LedgerRow> Rows(string sql, params ReadOnlySpan<object?> values)
    {
        List<LedgerRow> rows = [];
        File.Query(sql, row => rows.Add(ReadRow(row)), values);
        return rows;
    }

    private List<LedgerRow> RowsAfter(long number, bool whole)
    {
        if (File.Number(SqliteSchema.LastNumber) < number)
            throw new DamagedLedgerException(path, "it has lost records that it had a moment ago");
        return Rows(whole ? SqliteSchema.RowsAfter : SqliteSchema.BriefRowsAfter, number, (long)SqliteSchema.RowsPerRead);
    }

    /// <summary>Reads under one lock with the version, which another process may be changing.</summary>
    private List<LedgerRow> Read(Func<long, List<LedgerRow>> read)
    {
        bool isOwnTransaction = _file is not { IsInTransaction: true };
        try
        {
            if (!Open(create: false))
                return [];
            if (isOwnTransaction)
                File.Execute("BEGIN");
            long version = Version();
            List<LedgerRow> rows = version == 0 ? [] : read(version);
            if (isOwnTransaction)
                File.Execute("COMMIT");
            return rows;
        }
        catch (SqliteException error)
        {
            throw Explain(error);
        }
        finally
        {
            if (isOwnTransaction && _file is { IsInTransaction: true })
                Dispose();
        }
    }

    private bool Open(bool create)
    {
        if (_file is not null)
            return true;
        FileInfo found = new(FullPath);
        if (!found.Exists && !create)
            return false;

        // SQLite would take a tiny file for an empty database, and overwrite it.
        if (found is { Exists: true, Length: > 0 and < HeaderBytes })
            throw NotALedger();
        try
        {
            if (!found.Exists)
                PrivateFile.Create(found.FullName);
            _file = new SqliteFile(found.FullName);
            Array.ForEach(SqliteSchema.Settings, setting => _file.Execute(setting));
            return true;
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new RefusalException(
                FailureKind.Fault,
                $"SQLite's native library, e_sqlite3, cannot be loaded on this platform, {RuntimeInformation.RuntimeIdentifier}. "
                    + "Build or install exante on this kind of machine, and copy its whole folder when you move it.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            Dispose();
            throw Explain(error);
        }
    }

    /// <summary>Zero for an empty file.</summary>
    private long Version()
    {
        long application = File.Number("PRAGMA application_id");
        long version = File.Number("PRAGMA user_version");
        if (application == 0 && version == 0 && File.Number("SELECT count(*) FROM sqlite_schema") == 0)
            return 0;
        if (application != SqliteSchema.ApplicationId || version < 1)
            throw NotALedger();
        if (version > LedgerSchema.Version)
        {
            throw new InputException(
                $"{path}: this exante reads ledgers up to schema version {LedgerSchema.Version}, but this one has version {version}. "
                    + "Update exante."
            );
        }

        return version;
    }

    private void Upgrade()
    {
        long version = Version();
        if (version == LedgerSchema.Version)
            return;
        PrivateFile.Restrict(FullPath);
        Array.ForEach(SqliteSchema.Create, statement => File.Execute(statement));
        if (version == 1)
            new FirstSchema(File, path, market).MoveTo(this);
    }

    private void LetOthersIn()
    {
        if (Stopwatch.GetElapsedTime(_lastRelease) < Pause)
        {
            if (Stopwatch.GetElapsedTime(_runStart) < LongestRun)
                return;
            Thread.Sleep(Pause);
        }

        _runStart = Stopwatch.GetTimestamp();
    }

    private InputException NotALedger() =>
        new($"{path} is not an exante ledger, and was left as it was. Name a new file, or the ledger of this sale.");

    private Exception Explain(Exception error)
    {
        LedgerFailureException Failure(string why, string cure) => LedgerFailureException.NothingRecorded(path, why, cure, error);
        return (error as SqliteException)?.SqliteErrorCode switch
        {
            SQLITE_NOTADB => NotALedger(),
            SQLITE_CORRUPT or SQLITE_ERROR => new DamagedLedgerException(path, Why(error)),
            SQLITE_FULL => Failure("the disk is full", "free some space"),
            SQLITE_BUSY or SQLITE_LOCKED => Failure($"another process has held it for {SqliteFile.WaitSeconds} seconds", "let that finish"),
            _ => Failure(Why(error), "see that the file is in place, that you may write it and its folder, and that the disk has room"),
        };
    }
}
