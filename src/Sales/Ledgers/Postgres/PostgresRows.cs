using System.Text.RegularExpressions;
using Npgsql;

namespace ExAnte.Sales.Ledgers.Postgres;

/// <summary>A ledger's rows as PostgreSQL's columns.</summary>
internal static partial class PostgresRows
{
    public static LedgerRow Read(NpgsqlDataReader row) =>
        new(
            row.GetInt64(0),
            row.GetString(1),
            Unescape(Text(row, 2)),
            Text(row, 3),
            row.IsDBNull(4) ? null : row.GetInt64(4),
            Text(row, 5),
            row.GetString(6),
            Text(row, 7),
            Text(row, 8)
        );

    /// <summary>An array for each column.</summary>
    public static object[] Columns(LedgerRow[] rows) =>
        [
            Array.ConvertAll(rows, row => row.Number),
            Array.ConvertAll(rows, row => row.Kind),
            Array.ConvertAll(rows, row => Escape(row.Id)),
            Array.ConvertAll(rows, row => row.Quote),
            Array.ConvertAll(rows, row => row.At),
            Array.ConvertAll(rows, row => row.Payment),
            Array.ConvertAll(rows, row => row.Effect),
            Array.ConvertAll(rows, row => row.Request),
            Array.ConvertAll(rows, row => row.Answer),
        ];

    /// <summary>PostgreSQL's text cannot hold NUL, which an id may.</summary>
    public static string? Escape(string? id) =>
        id?.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\0", @"\0", StringComparison.Ordinal);

    private static string? Unescape(string? id) =>
        id is null ? null : Escapes().Replace(id, escape => escape.ValueSpan[1] == '0' ? "\0" : @"\");

    private static string? Text(NpgsqlDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    [GeneratedRegex(@"\\[\\0]")]
    private static partial Regex Escapes();
}
