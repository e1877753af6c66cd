using ExAnte.Tests.Support;

namespace ExAnte.Tests.Service;

/// <summary><c>exante serve</c> as a process of its own, on a free loopback port.</summary>
internal sealed class ServiceProcess : IDisposable
{
    public const string ShopToken = "synthetic-shop-token-0123",
        AdminToken = "synthetic-admin-token-4567";

    private const string Ready = "Listening on ";

    private readonly RunningProcess _process;
    private ServiceClient? _client;

    public ServiceProcess(TestSale sale, params string[] flags)
    {
        string[] urls = flags.Contains("--urls") ? [] : ["--urls", "http://127.0.0.1:0"];
        _process = Exante.Start(["serve", sale.MarketPath, .. sale.LedgerFlags, .. urls, .. flags], Tokens(ShopToken, AdminToken));
    }

    /// <summary>Waits until it listens.</summary>
    public Uri Url => field ??= ReadUrl();

    /// <summary>Calls it as the admin.</summary>
    public ServiceClient Client => _client ??= new ServiceClient(Url, AdminToken);

    public static Dictionary<string, string> Tokens(string shop, string admin) =>
        new() { ["EXANTE_SHOP_TOKEN"] = shop, ["EXANTE_ADMIN_TOKEN"] = admin };

    public void Kill() => _process.Kill();

    public void Terminate() => _process.Signal("TERM");

    public Outcome Wait() => _process.Wait();

    public Outcome Stop()
    {
        Terminate();
        return Wait().Exits(0);
    }

    public void Dispose()
    {
        _client?.Dispose();
        _process.Dispose();
    }

    private Uri ReadUrl()
    {
        string line = _process.ReadLine() ?? throw new InvalidOperationException($"serve ended: {Wait().Stderr}");
        Assert.StartsWith(Ready, line);
        return new Uri(line[Ready.Length..]);
    }
}
