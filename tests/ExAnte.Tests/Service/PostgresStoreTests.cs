using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Postgres;

namespace ExAnte.Tests.Service;

public sealed class PostgresStoreTests
{
    [Fact]
    public void Ids_too_long_for_an_index_are_kept_and_told_apart()
    {
        // Random letters, since the server compresses an index entry.
        RandomSource random = new(1);
        string stem = string.Concat(Enumerable.Range(0, 8000).Select(_ => (char)(0x4E00 + random.NextIndex(20_000))));
        LedgerRow[] rows = [Row(1, $"{stem}a"), Row(2, $"{stem}b")];
        using PostgresStore store = new(SharedPostgres.Cluster.Url, $"sale-{Guid.NewGuid():N}");

        List<LedgerRow> found = store.Transact(() =>
        {
            store.Append(rows);
            return store.Find([$"{stem}b", stem], []);
        });

        Assert.Equal([rows[1]], found);
    }

    private static LedgerRow Row(long number, string id) => new(number, LedgerSchema.Bid, id, null, 0, "0", "{}", null, null);
}
