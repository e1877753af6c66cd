using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace ExAnte.Tests.Service;

/// <summary>Calls a service as a shop would, and holds every answer to the OpenAPI document.</summary>
internal sealed class ServiceClient(Uri url, string? token = null) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = url, Timeout = Patience };

    public bool ExpectsOutage { get; set; }

    public static async Task Until(Func<Task<bool>> condition)
    {
        Stopwatch waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Patience, "The condition never came true.");
            await Task.Delay(10);
        }
    }

    public static Task Until(Func<bool> condition) => Until(() => Task.FromResult(condition()));

    public Task<HttpAnswer> Get(string path, params (string Name, string Value)[] headers) => Send("GET", path, body: null, headers);

    public Task<HttpAnswer> Put(string path, string body) => Send("PUT", path, Encoding.UTF8.GetBytes(body));

    public Task<HttpAnswer> Quote(string buyer = "fan") => Get($"/v1/quote?buyer={Uri.EscapeDataString(buyer)}");

    public Task<HttpAnswer> Order(string id, string quote, double? hold = null, string[]? take = null) =>
        Put($"/v1/orders/{Uri.EscapeDataString(id)}", JsonSerializer.Serialize(new { quote, take = take ?? ["seat"], hold }));

    /// <summary>Orders at a fresh quote.</summary>
    public async Task<HttpAnswer> Buy(string id, double? hold = null) => await Order(id, (await Quote()).Is(200)["quote"], hold);

    public Task<HttpAnswer> Lookup(string id) => Get($"/v1/orders/{Uri.EscapeDataString(id)}");

    public Task<HttpAnswer> Confirm(string id) => Send("POST", $"/v1/orders/{id}/confirm");

    public Task<HttpAnswer> Cancel(string id) => Send("POST", $"/v1/orders/{id}/cancel");

    public async Task<(int Sold, int Held, int Left)> Stock(int item = 0)
    {
        JsonElement stock = (await Get("/v1/sale")).Is(200).Json.GetProperty("items")[item];
        return (stock.GetProperty("sold").GetInt32(), stock.GetProperty("held").GetInt32(), stock.GetProperty("left").GetInt32());
    }

    public async Task<double> Revenue() => (await Get("/v1/sale")).Is(200).Json.GetProperty("revenue").GetDouble();

    /// <summary>The value of one series, as Prometheus would read it.</summary>
    public async Task<double> Metric(string series)
    {
        string[] lines = (await Get("/metrics")).Is(200).Body.Split('\n');
        string line = Assert.Single(lines, line => line.StartsWith($"{series} ", StringComparison.Ordinal));
        return double.Parse(line[series.Length..], System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>Waits out a ledger that is only slow, as on a busy machine, unless the test expects it to be away.</summary>
    public async Task<HttpAnswer> Send(string method, string path, byte[]? body = null, params (string Name, string Value)[] headers)
    {
        HttpAnswer? answer = null;
        await Until(async () =>
        {
            answer = await SendOnce(method, path, body, headers);
            return ExpectsOutage || answer.Status != 503 || answer["code"] != "ledger-away";
        });
        return answer;
    }

    public void Dispose() => _http.Dispose();

    private async Task<HttpAnswer> SendOnce(string method, string path, byte[]? body, (string Name, string Value)[] headers)
    {
        using HttpRequestMessage request = new(new HttpMethod(method), path) { Content = body is null ? null : new ByteArrayContent(body) };
        if (token is not null)
            request.Headers.Authorization = new("Bearer", token);
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        using HttpResponseMessage response = await _http.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        HttpAnswer answer = new((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType, response.Headers, text);
        OpenApiDocument.Check(method, path, body, answer);
        return answer;
    }
}
