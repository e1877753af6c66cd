using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Service;

[Trait("Speed", "Slow")]
public sealed class CrashTests
{
    private const int Supply = 20_000;

    private static readonly string[] LongQuotes = ["--quote-seconds", "3600"];

    [Theory]
    [InlineData(Store.Sqlite)]
    [InlineData(Store.Postgres)]
    public async Task Killed_under_load_it_has_every_order_that_it_answered_and_none_twice(Store store)
    {
        using TestSale sale = new(store, TestSale.Seats(Supply));
        using ServiceProcess killed = new(sale, LongQuotes);
        OrderLoad load = new(killed.Client, "killed");
        await load.Interrupt(killed.Kill);

        using ServiceProcess restarted = new(sale, LongQuotes);
        await load.Repeat(restarted.Client);
        Assert.Equal((load.Answered.Count, 0, Supply - load.Answered.Count), await restarted.Client.Stock());

        // A gentle stop leaves nothing in doubt: what it did not answer, it did not record.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        OrderLoad later = new(restarted.Client, "stopped");
        await later.Interrupt(restarted.Terminate);
        restarted.Wait().Exits(0);
        AssertHoldsExactly(sale, [.. load.Answered, .. later.Answered]);
    }

    [Fact]
    public async Task When_PostgreSQL_is_killed_it_answers_503_and_then_recovers_with_every_order()
    {
        SharedPostgres.SkipUnlessInstalled();
        using PostgresCluster cluster = new();
        using TestSale sale = new(Store.Postgres, TestSale.Seats(Supply), cluster);
        using ServiceProcess service = new(sale, LongQuotes);
        ServiceClient client = service.Client;
        string earlyQuote = (await client.Quote())["quote"];
        OrderLoad load = new(client, "order");
        await load.Interrupt(() =>
        {
            client.ExpectsOutage = true;
            cluster.Kill();
        });

        (await client.Get("/healthz")).Is(503, "ledger-away");
        (await client.Quote()).Is(503, "ledger-away");
        (await client.Order("early", earlyQuote)).Is(503, "ledger-away");
        Assert.Equal(0, await client.Metric("exante_ledger_up"));
        Assert.Contains("cannot be reached", (await client.Get("/")).Is(200).Body);

        cluster.Start();
        client.ExpectsOutage = false;
        (await client.Get("/healthz")).Is(200);
        await load.Repeat(client);
        load.Answered["early"] = (await client.Order("early", earlyQuote)).Is(201).Payment;
        Assert.Equal((load.Answered.Count, 0, Supply - load.Answered.Count), await client.Stock());
        AssertHoldsExactly(sale, [.. load.Answered]);

        Outcome outcome = service.Stop();
        Assert.Contains("The ledger answers again.", outcome.Stderr);
        string[] secrets = [PostgresCluster.Password, ServiceProcess.ShopToken, ServiceProcess.AdminToken];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, outcome.Stdout + outcome.Stderr));
    }

    private static void AssertHoldsExactly(TestSale sale, KeyValuePair<string, double>[] answered)
    {
        JsonElement ledger = sale.Audit();
        var recorded = ledger
            .GetProperty("sales")
            .EnumerateArray()
            .Select(order => (order.GetProperty("id").GetString(), order.GetProperty("payment").GetDouble()));
        Assert.Equal(answered.Select(order => (order.Key, order.Value)).Order(), recorded.Order());
        Assert.Equal(answered.Sum(order => order.Value), ledger.GetProperty("revenue").GetDouble());
    }
}
