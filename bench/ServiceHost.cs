using System.Diagnostics;

namespace ExAnte.Bench;

/// <summary>A process of <c>exante serve</c> on a free loopback port, with both tokens set.</summary>
internal sealed class ServiceHost : IDisposable
{
    public const string ShopToken = "synthetic-shop-token",
        AdminToken = "synthetic-admin-token";

    private readonly Process _process;

    public ServiceHost(Executable exante, string market, string[] ledger)
    {
        string[] arguments = ["serve", market, .. ledger, "--urls", "http://127.0.0.1:0", "--quote-seconds", "3600"];
        ProcessStartInfo start = new(exante.Program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["EXANTE_SHOP_TOKEN"] = ShopToken, ["EXANTE_ADMIN_TOKEN"] = AdminToken },
        };
        Stopwatch clock = Stopwatch.StartNew();
        _process = Process.Start(start)!;
        Task<string> log = _process.StandardError.ReadToEndAsync();
        string line = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(log.Result);
        SecondsToListen = clock.Elapsed.TotalSeconds;
        Port = new Uri(line.Split(' ')[^1]).Port;
    }

    public int Port { get; }

    public double SecondsToListen { get; }

    public double Megabytes()
    {
        _process.Refresh();
        return _process.WorkingSet64 / 1e6;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
