using System.Diagnostics;
using ExAnte.Tests.Service;

namespace ExAnte.Bench;

/// <summary>Times <c>serve</c> over loopback, on SQLite and, where it is installed, on PostgreSQL.</summary>
internal static class ServiceBench
{
    public static void Run(Executable exante, string scratch, bool smoke)
    {
        int orders = smoke ? 2000 : 1_000_000;
        string market = Path.Combine(scratch, "service.yaml");
        File.WriteAllText(market, Market(seats: orders + 1));
        Measure("SQLite", exante, market, ["--ledger", Path.Combine(scratch, "service.db")], orders);
        if (!PostgresCluster.IsInstalled)
        {
            Console.WriteLine("PostgreSQL is not installed, so it is left out.\n");
            return;
        }

        using PostgresCluster cluster = new();
        Measure("PostgreSQL", exante, market, ["--ledger", cluster.Url, "--sale", "bench"], orders);
        MeasureLag(exante, market, ["--ledger", cluster.Url, "--sale", "two-hosts"], sales: smoke ? 2 : 50);
    }

    /// <summary>The metrics show a host's view of the sale, and asking for them does not refresh it.</summary>
    private static void MeasureLag(Executable exante, string market, string[] ledger, int sales)
    {
        using ServiceHost selling = new(exante, market, ledger),
            watching = new(exante, market, ledger);
        using HttpClient admin = new(new SocketsHttpHandler { UseProxy = false });
        admin.DefaultRequestHeaders.Authorization = new("Bearer", ServiceHost.AdminToken);
        ServiceLoad load = new(selling);
        TimeSpan longest = TimeSpan.Zero;
        while (load.Ordered < sales)
        {
            load.Orders(connections: 1, count: 1);
            Stopwatch lag = Stopwatch.StartNew();
            while (!admin.GetStringAsync($"http://127.0.0.1:{watching.Port}/metrics").Result.Contains($"\"sold\"}} {load.Ordered}\n"))
            {
                if (lag.Elapsed > TimeSpan.FromMinutes(1))
                    throw new TimeoutException("The second host never saw the sale.");
                Thread.Sleep(2);
            }

            longest = lag.Elapsed > longest ? lag.Elapsed : longest;
        }

        Console.WriteLine($"A second host saw each of {sales} sales within {longest.TotalSeconds:F2} s.\n");
    }

    // Few buyers are expected, so that planning is a small part of reopening.
    private static string Market(int seats) =>
        $$"""
        season: {from: {{DateTime.UtcNow.AddDays(-1):yyyy-MM-dd}}, to: {{DateTime.UtcNow.AddDays(29):yyyy-MM-dd}}}
        price-step: 0.01
        items: {seat: {{seats}}}
        buyers:
          - {name: fan, arrivals: 100, model: unit-demand, values: {seat: {normal: {mean: 60, sd: 15} } } }
        """;

    private static void Measure(string store, Executable exante, string market, string[] ledger, int orders)
    {
        double emptySeconds;
        using (ServiceHost host = new(exante, market, ledger))
        {
            emptySeconds = host.SecondsToListen;
            ServiceLoad load = new(host);
            string memory = QuoteMemory(host, load, orders / 2);
            CompareRates(store, load, orders);
            Console.WriteLine($"\n{memory}");
            while (load.Ordered < orders)
                load.Orders(ServiceLoad.Connections, Math.Min(100_000, orders - load.Ordered));
        }

        using ServiceHost reopened = new(exante, market, ledger);
        Console.WriteLine(
            $"Killed with {orders:N0} orders, it listens again after {reopened.SecondsToListen:F1} s, in {reopened.Megabytes():F0} MB. "
                + $"With none it took {emptySeconds:F1} s.\n"
        );
    }

    private static string QuoteMemory(ServiceHost host, ServiceLoad load, int quotes)
    {
        load.Quotes(quotes);
        double early = host.Megabytes();
        load.Quotes(3 * quotes);
        return $"Memory is {early:F0} MB after {quotes:N0} quotes, and {host.Megabytes():F0} MB after {4 * quotes:N0}.";
    }

    private static void CompareRates(string store, ServiceLoad load, int orders)
    {
        // The rounds take turns, and the best of each is kept, since other work on the machine can only slow one.
        Func<ServiceRate>[] loads =
        [
            () => load.Health(orders / 5),
            () => load.Quotes(orders / 5),
            () => load.Orders(connections: 1, orders / 500),
            () => load.Orders(ServiceLoad.Connections, orders / 20),
        ];
        ServiceRate[][] rounds = [.. Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(loads, run => run()))];
        ServiceRate Best(int at) => rounds.Select(round => round[at]).MaxBy(rate => rate.PerSecond)!;

        Console.WriteLine($"| `serve` on {store} | Connections | Requests a second | Median ms | 99th percentile ms | Ratio |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | --- |");
        Row("`/healthz`", ServiceLoad.Connections, Best(0), "");
        Row("Quotes", ServiceLoad.Connections, Best(1), $"{Best(1).PerSecond / Best(0).PerSecond:F2} of `/healthz`");
        Row("Durable orders", 1, Best(2), "");
        Row("Durable orders", ServiceLoad.Connections, Best(3), $"{Best(3).PerSecond / Best(2).PerSecond:F1} times one connection");
    }

    private static void Row(string name, int connections, ServiceRate rate, string ratio) =>
        Console.WriteLine($"| {name} | {connections} | {rate.PerSecond:N0} | {rate.Median:F2} | {rate.Percentile99:F2} | {ratio} |");
}
