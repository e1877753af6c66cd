using System.Diagnostics;
using System.Text.Json;

namespace ExAnte.Bench;

/// <summary>The requests a second of one run, and their latencies in milliseconds.</summary>
internal sealed record ServiceRate(double PerSecond, double Median, double Percentile99);

/// <summary>Sends a fixed number of requests. Each connection waits for an answer before it sends again.</summary>
internal sealed class ServiceLoad(ServiceHost host)
{
    public const int Connections = 64;

    private static readonly byte[] HealthRequest = ServiceConnection.Request("GET", "/healthz"),
        QuoteRequest = ServiceConnection.Request("GET", "/v1/quote?buyer=fan");

    public int Ordered { get; private set; }

    public ServiceRate Health(int count) => Send(Connections, count, _ => HealthRequest);

    public ServiceRate Quotes(int count) => Send(Connections, count, _ => QuoteRequest);

    /// <summary>Each order needs a quote of its own. They are fetched first, and not timed.</summary>
    public ServiceRate Orders(int connections, int count)
    {
        byte[][] orders = new byte[count][];
        Send(Connections, count, _ => QuoteRequest, (number, answer) =>
        {
            string quote = JsonElement.Parse(answer.Span).GetProperty("quote").GetString()!;
            string body = $$"""{"quote":"{{quote}}","take":["seat"]}""";
            orders[number] = ServiceConnection.Request("PUT", $"/v1/orders/{Guid.NewGuid()}", body);
        });
        Ordered += count;
        return Send(connections, count, number => orders[number]);
    }

    private ServiceRate Send(int connections, int count, Func<int, byte[]> request, Action<int, ReadOnlyMemory<byte>>? answered = null)
    {
        double[] latencies = new double[count];
        int taken = -1;
        async Task Work()
        {
            using ServiceConnection connection = new(host.Port);
            for (int number = Interlocked.Increment(ref taken); number < count; number = Interlocked.Increment(ref taken))
            {
                long sent = Stopwatch.GetTimestamp();
                ReadOnlyMemory<byte> answer = await connection.Send(request(number));
                latencies[number] = Stopwatch.GetElapsedTime(sent).TotalMilliseconds;
                answered?.Invoke(number, answer);
            }
        }

        Stopwatch clock = Stopwatch.StartNew();
        Task.WaitAll(Enumerable.Range(0, connections).Select(_ => Task.Run(Work)));
        double rate = count / clock.Elapsed.TotalSeconds;
        Array.Sort(latencies);
        return new ServiceRate(rate, latencies[count / 2], latencies[(int)(count * 0.99)]);
    }
}
