using ExAnte.Engine.Composers;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Fingerprints;
using ExAnte.Sales.Serving;
using ExAnte.Service;
using ExAnte.Service.Http;
using ExAnte.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace ExAnte.Tests.Service;

/// <summary>The service inside the test's process, on a free loopback port and on a clock that only the test moves.</summary>
internal sealed class HostedSale : IAsyncDisposable
{
    private readonly ServiceSettings _settings;
    private ILedgerStore _store;
    private SaleService _service;

    private HostedSale(TestSale sale, AccessTokens tokens, int queueLength)
    {
        Sale = sale;
        _settings = new(ListenAddress.ParseAll("http://127.0.0.1:0", tokens), tokens, Console.Error.WriteLine)
        {
            Clock = Clock,
            QueueLength = queueLength,
        };
    }

    public TestSale Sale { get; }

    public FakeTimeProvider Clock { get; } = new(TestSale.Today);

    public ServiceClient Client { get; private set; }

    public Uri Url => new(_service.Urls.Single());

    public IEnumerable<string> Routes => _service.Routes.Select(route => route.Name);

    public static async Task<HostedSale> Start(
        Store store,
        string market,
        AccessTokens? tokens = null,
        int queueLength = ServiceSettings.DefaultQueueLength
    )
    {
        HostedSale host = new(new TestSale(store, market), tokens ?? new AccessTokens(null, null, Assert.Fail), queueLength);
        await host.Open(amend: false);
        return host;
    }

    public async Task Restart(TimeSpan downFor = default, bool amend = false)
    {
        await Close();
        Clock.Advance(downFor);
        await Open(amend);
    }

    public async ValueTask DisposeAsync()
    {
        await Close();
        Sale.Dispose();
    }

    private async Task Open(bool amend)
    {
        SequentialPlan plan = TestMarkets.Read(Sale.MarketPath).Plan();
        _store = new LedgerAddress(Sale.Ledger, Sale.Name).Open(plan.Market.Stated);
        SaleOpening opening = new(Fingerprint.Of(plan, [Sale.MarketPath], plugins: []), Amend: amend);
        _service = await SaleService.Start(new Clerk(plan, _store, opening, Clock), _settings);
        Client = new ServiceClient(Url);
    }

    private async Task Close()
    {
        Client.Dispose();
        await _service.DisposeAsync();
        _store.Dispose();
    }
}
