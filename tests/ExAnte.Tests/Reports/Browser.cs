using System.Net.WebSockets;
using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Reports;

/// <summary>A headless Chromium of the test's own, driven through its DevTools port on loopback. It can resolve no host name.</summary>
internal sealed class Browser : IDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

    private readonly TempFolder _profile = new();
    private readonly ClientWebSocket _socket = new() { Options = { Proxy = null } };
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(5));
    private readonly List<JsonElement> _events = [];
    private readonly RunningProcess _process;
    private string? _session;
    private int _calls;

    /// <summary>Skips the calling <c>[Fact]</c> where there is no browser.</summary>
    public Browser()
    {
        string? program = Names.Select(InstalledPrograms.Find).FirstOrDefault(found => found is not null);
        if (program is null)
            _profile.Dispose();
        Assert.SkipWhen(program is null, "No Chromium is on the PATH.");
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--remote-debugging-port=0",
            $"--user-data-dir={_profile.Root}",
            .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
            "about:blank",
        ];
        _process = new RunningProcess(program, flags, null, _profile.Root);
    }

    /// <summary>Every address that the open page has asked for, or would have but for its security policy.</summary>
    public IEnumerable<string> Requests =>
        Events("Network.requestWillBeSent")
            .Select(sent => sent.GetProperty("params").GetProperty("request").GetProperty("url").GetString()!);

    public async Task Open(string path, int width)
    {
        _session ??= await Connect();
        await Call("Page.enable");
        await Call("Network.enable");
        await Call("Page.setBypassCSP", new { enabled = true });
        await Call(
            "Emulation.setDeviceMetricsOverride",
            new
            {
                width,
                height = 800,
                deviceScaleFactor = 1,
                mobile = false,
            }
        );
        _events.Clear();
        await Call("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (!Events("Page.loadEventFired").Any())
            _events.Add(await Receive());
    }

    public async Task<T> Evaluate<T>(string expression) =>
        (await Call("Runtime.evaluate", new { expression, returnByValue = true }))
            .GetProperty("result")
            .GetProperty("value")
            .Deserialize<T>()!;

    public async Task<byte[]> Print() => (await Call("Page.printToPDF")).GetProperty("data").GetBytesFromBase64();

    public void Dispose()
    {
        _socket.Dispose();
        _patience.Dispose();
        _process.Dispose();
        try
        {
            _profile.Dispose();
        }
        catch (IOException)
        {
            // One of the browser's children was still writing as it died.
        }
    }

    private IEnumerable<JsonElement> Events(string name) =>
        _events.Where(message => message.TryGetProperty("method", out JsonElement method) && method.GetString() == name);

    private async Task<string> Connect()
    {
        string file = _profile.PathOf("DevToolsActivePort");
        string[] address = [];
        while (address.Length < 2)
        {
            await Task.Delay(100, _patience.Token);
            address = File.Exists(file) ? await File.ReadAllLinesAsync(file) : [];
        }

        await _socket.ConnectAsync(new Uri($"ws://127.0.0.1:{address[0]}{address[1]}"), _patience.Token);
        string? targetId = (await Call("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId").GetString();
        return (await Call("Target.attachToTarget", new { targetId, flatten = true })).GetProperty("sessionId").GetString()!;
    }

    private async Task<JsonElement> Call(string method, object? arguments = null)
    {
        Dictionary<string, object> call = new()
        {
            ["id"] = ++_calls,
            ["method"] = method,
            ["params"] = arguments ?? new { },
        };
        if (_session is not null)
            call["sessionId"] = _session;
        await _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(call), WebSocketMessageType.Text, true, _patience.Token);
        while (true)
        {
            JsonElement message = await Receive();
            if (message.TryGetProperty("id", out _))
                return message.TryGetProperty("result", out JsonElement result)
                    ? result
                    : throw new InvalidOperationException($"{method} failed: {message}");
            _events.Add(message);
        }
    }

    private async Task<JsonElement> Receive()
    {
        using MemoryStream message = new();
        byte[] buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = await _socket.ReceiveAsync(buffer, _patience.Token);
            message.Write(buffer, 0, part.Count);
        } while (!part.EndOfMessage);
        return JsonElement.Parse(message.ToArray());
    }
}
