using System.Net.Sockets;
using ExAnte.Files.Bids;
using ExAnte.Sales.Serving;
using ExAnte.Service.Dashboard;
using ExAnte.Service.Desk;
using ExAnte.Service.Http;
using ExAnte.Service.Quotes;
using ExAnte.Service.Routes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ExAnte.Service;

/// <summary>One sale behind HTTP. While it lives, nothing else may use the clerk.</summary>
internal sealed class SaleService : IAsyncDisposable
{
    private readonly SaleDesk _desk;
    private readonly Quoter _quoter;
    private readonly QuoteSigner _signer;
    private readonly WebApplication _app;

    private SaleService(Clerk clerk, ServiceSettings settings)
    {
        _app = NewApplication(settings);
        _desk = new SaleDesk(clerk, settings.QueueLength, settings.Warn);
        _quoter = new Quoter(clerk.Plan, settings.QuoteLifetime);
        _signer = new QuoteSigner(clerk.Secret);
        BidLineReader bids = new(clerk.Plan.Market.Stated, requireIds: true, settings.Warn);
        ShopRoutes shop = new(_desk, _quoter, _signer, bids, settings.Clock);
        DashboardPage dashboard = new(clerk.Plan, _desk, settings.Title, settings.Clock);
        ServiceMetrics metrics = new(_desk);
        Routes = RouteTable.Of(_desk, shop, dashboard, metrics);

        _app.UseRouting();
        _app.Use(new RequestFrame(new Doorkeeper(settings.Tokens), metrics, settings.Warn).Run);
        foreach (ServiceRoute route in Routes)
            _app.MapMethods(route.Pattern, route.Methods, route.Handle).WithMetadata(route);
    }

    public IReadOnlyList<ServiceRoute> Routes { get; }

    /// <summary>Where it listens, with the real port in place of 0.</summary>
    public IEnumerable<string> Urls => _app.Urls;

    public static async Task<SaleService> Start(Clerk clerk, ServiceSettings settings)
    {
        SaleService service = new(clerk, settings);
        try
        {
            await service._app.StartAsync();
            return service;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await service.DisposeAsync();
            throw ListenAddress.CannotListen(string.Join(" and ", settings.Addresses.AsEnumerable()), error);
        }
    }

    /// <summary>Takes no more requests, and answers those that it has accepted.</summary>
    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        _desk.Dispose();
        _quoter.Dispose();
        _signer.Dispose();
    }

    // An empty builder reads no settings from files or the environment, which could open it to the network, and logs no requests.
    private static WebApplication NewApplication(ServiceSettings settings)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, settings));
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        return builder.Build();
    }

    private static void Configure(KestrelServerOptions kestrel, ServiceSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = RequestParts.MostBodyBytes;
        foreach (ListenAddress address in settings.Addresses)
        {
            kestrel.Listen(address.EndPoint, listener =>
            {
                if (address.IsHttps)
                    listener.UseHttps(settings.Tls!);
            });
        }
    }

    /// <summary>Leaves signals to whoever started the service.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
