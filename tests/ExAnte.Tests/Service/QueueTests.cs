using System.Data.Common;
using ExAnte.Sales.Ledgers.Postgres;
using Microsoft.Data.Sqlite;

namespace ExAnte.Tests.Service;

public sealed class QueueTests
{
    private const int Queue = 8;

    [Theory]
    [InlineData(Store.Sqlite)]
    [InlineData(Store.Postgres)]
    public async Task A_full_queue_answers_503_and_those_who_waited_are_committed_as_a_group(Store store)
    {
        await using HostedSale host = await HostedSale.Start(store, TestSale.Seats(50), queueLength: Queue);
        ServiceClient client = host.Client;
        HttpAnswer[] quotes = await Task.WhenAll(Enumerable.Range(0, (2 * Queue) + 2).Select(_ => client.Quote()));
        Task<HttpAnswer>[] orders;

        // The writer is stuck with one group at most, so these cannot all be taken.
        using (BlockWriters(host.Sale))
        {
            orders = [.. quotes.Select((quote, at) => client.Order($"{at}", quote["quote"]))];
            (await await Task.WhenAny(orders)).Is(503, "busy");
        }

        HttpAnswer[] answers = await Task.WhenAll(orders);
        int taken = answers.Count(answer => answer.Status == 201);
        Assert.All(answers.Where(answer => answer.Status != 201), answer => Assert.NotNull(answer.Is(503, "busy").Headers.RetryAfter));
        Assert.InRange(taken, Queue, answers.Length);
        Assert.Equal((taken, 0, 50 - taken), await client.Stock());
        Assert.Equal(taken, await client.Metric("exante_committed_requests_total"));
        Assert.InRange(await client.Metric("exante_commits_total"), 1, taken - Queue + 1);
        Assert.Equal(taken, await client.Metric("""exante_units{item="seat",state="sold"}"""));
        Assert.Equal(50 * taken, await client.Metric("exante_revenue"));
    }

    private static DbConnection BlockWriters(TestSale sale)
    {
        string takeLock = $"SELECT pg_advisory_lock({PostgresSchema.LockClass}, hashtext('{sale.Name}'))";
        if (sale.Name is not null)
            return Execute(SharedPostgres.Cluster.Connect(), takeLock);
        SqliteConnection file = new($"Data Source={sale.Ledger};Pooling=false");
        file.Open();
        return Execute(file, "BEGIN IMMEDIATE");
    }

    private static DbConnection Execute(DbConnection connection, string sql)
    {
        using DbCommand command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
        return connection;
    }
}
