using System.Net.Sockets;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using Npgsql;

namespace ExAnte.Sales.Ledgers.Postgres;

/// <summary>One sale's rows in PostgreSQL, which several hosts may share. After any failure the next call connects anew.</summary>
internal sealed class PostgresStore : ILedgerStore
{
    private const int RowsPerInsert = 5000;

    private readonly NpgsqlDataSource _source;
    private readonly string _sale;
    private NpgsqlConnection? _connection;
    private bool _hasTables;

    // The number of the last row, known only while the lock is held.
    private long? _last;

    public PostgresStore(string url, string sale)
    {
        NpgsqlConnectionStringBuilder settings = PostgresUrl.Parse(url);
        settings.Pooling = false;
        settings.CommandTimeout = PostgresSchema.LockSeconds + 5;

        // A server that does not answer a statement would not answer its cancellation.
        settings.CancellationTimeout = -1;
        NpgsqlSlimDataSourceBuilder source = new(settings.ConnectionString);
        source.EnableArrays().EnableTransportSecurity();
        _source = source.ConfigureTypeLoading(types => types.EnableTypeLoading(false)).Build();
        _sale = sale;
        Name = $"{PostgresUrl.Show(settings)} (sale {Phrases.Quote(sale)})";
    }

    public string Name { get; }

    public T Transact<T>(Func<T> work)
    {
        bool isCommitting = false;
        try
        {
            Begin();
            T result = work();
            isCommitting = true;
            Scalar("COMMIT");
            return result;
        }
        catch (Exception error)
        {
            // Hanging up rolls back, in whatever state the connection is.
            Disconnect();
            if (IsFailure(error))
                throw isCommitting ? LedgerFailureException.OutcomeUnknown(Name, Why(error), error) : Explain(error);
            throw;
        }
        finally
        {
            _last = null;
        }
    }

    public void ReadAfter(long number, bool whole, Action<LedgerRow> each)
    {
        if (number > _last)
        {
            throw new InputException(
                $"The ledger {Name} has lost rows: it had {Figures.Count(number)}, and now has {Figures.Count(_last.Value)}. "
                    + "Restore them. Restarting without them would sell their units again."
            );
        }

        if (number != _last)
            Read(whole ? PostgresSchema.RowsAfter : PostgresSchema.BriefRowsAfter, [_sale, number], each);
    }

    public LedgerRow? LastPlan()
    {
        LedgerRow? plan = null;
        Read(PostgresSchema.LastPlan, [_sale], row => plan = row);
        return plan;
    }

    public List<LedgerRow> Find(IReadOnlyCollection<string> ids, IReadOnlyCollection<string> quotes)
    {
        List<LedgerRow> rows = [];
        Read(PostgresSchema.Find, [_sale, ids.Select(PostgresRows.Escape).ToArray(), quotes.ToArray()], rows.Add);
        return rows;
    }

    public void Append(IReadOnlyList<LedgerRow> rows)
    {
        foreach (LedgerRow[] chunk in rows.Chunk(RowsPerInsert))
        {
            Scalar(PostgresSchema.Append, [_sale, .. PostgresRows.Columns(chunk)]);
            _last = chunk[^1].Number;
        }
    }

    public void Dispose()
    {
        Disconnect();
        _source.Dispose();
    }

    private static bool IsFailure(Exception error) => error is NpgsqlException or SocketException;

    private static string Why(Exception error) =>
        (error is PostgresException refusal ? refusal.MessageText : error.GetBaseException().Message).TrimEnd('.');

    private LedgerFailureException Explain(Exception error)
    {
        string cure = (error as PostgresException)?.SqlState switch
        {
            PostgresErrorCodes.InvalidPassword or PostgresErrorCodes.InvalidAuthorizationSpecification => "check the user and the password",
            PostgresErrorCodes.InvalidCatalogName => "create the database",
            PostgresErrorCodes.InsufficientPrivilege => "let the user create, read and add to the tables",
            PostgresErrorCodes.LockNotAvailable => "let the other writer of this sale finish",
            PostgresErrorCodes.DiskFull => "free some space on the server",
            _ => "see that PostgreSQL is running and can be reached",
        };
        return LedgerFailureException.NothingRecorded(Name, Why(error), cure, error);
    }

    private void Begin()
    {
        bool wasConnected = _connection is not null;
        try
        {
            if (!HasTables())
                Scalar(PostgresSchema.Create);
            using NpgsqlBatch batch = new(_connection);
            foreach (string sql in PostgresSchema.Begin.Append(PostgresSchema.LastNumber))
            {
                NpgsqlBatchCommand command = new(sql);
                if (sql.Contains("$1", StringComparison.Ordinal))
                    command.Parameters.Add(new() { Value = _sale });
                batch.BatchCommands.Add(command);
            }

            using NpgsqlDataReader results = batch.ExecuteReader();
            while (results.GetName(0) != "last")
                results.NextResult();
            results.Read();
            _last = results.GetInt64(0);
        }
        catch (NpgsqlException error) when (wasConnected && HasHungUp(error))
        {
            // The server was restarted while this connection lay idle.
            Disconnect();
            Begin();
        }
    }

    private static bool HasHungUp(NpgsqlException error) =>
        error.InnerException is IOException || error.SqlState is PostgresErrorCodes.AdminShutdown or PostgresErrorCodes.CrashShutdown;

    private void Read(string sql, object[] values, Action<LedgerRow> each)
    {
        try
        {
            if (!HasTables())
                return;
            using NpgsqlCommand command = Command(sql, values);
            using NpgsqlDataReader reader = command.ExecuteReader();
            while (reader.Read())
                each(PostgresRows.Read(reader));
        }
        catch (Exception error) when (IsFailure(error))
        {
            Disconnect();
            throw Explain(error);
        }
    }

    private bool HasTables()
    {
        if (_hasTables)
            return true;
        _connection ??= _source.OpenConnection();
        if (_connection.PostgresParameters["server_encoding"] is not ("UTF8" or "SQL_ASCII"))
            throw new InputException($"The database of {Name} cannot hold every name. Create one with ENCODING 'UTF8'.");
        if (Scalar(PostgresSchema.Exists) is false)
            return false;
        if (Scalar(PostgresSchema.Version) is int version and > LedgerSchema.Version)
        {
            throw new InputException(
                $"{Name}: this exante reads ledgers of schema version {LedgerSchema.Version}, but this one has version {version}. "
                    + "Update exante."
            );
        }

        _hasTables = true;
        return true;
    }

    private object? Scalar(string sql, params object[] values)
    {
        using NpgsqlCommand command = Command(sql, values);
        return command.ExecuteScalar();
    }

    private NpgsqlCommand Command(string sql, object[] values)
    {
        NpgsqlCommand command = new(sql, _connection);
        foreach (object value in values)
            command.Parameters.Add(new() { Value = value });
        return command;
    }

    private void Disconnect()
    {
        _connection?.Dispose();
        _connection = null;
        _hasTables = false;
    }
}
