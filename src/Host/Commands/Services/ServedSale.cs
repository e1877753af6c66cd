using ExAnte.Engine.Composers;
using ExAnte.Files.Input;
using ExAnte.Host.Commands.Ledgers;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;
using ExAnte.Service;
using ExAnte.Service.Http;
using ExAnte.Service.Quotes;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace ExAnte.Host.Commands.Services;

/// <summary>Opens a sale, and serves it until a signal comes. Standard output carries the addresses alone.</summary>
internal static class ServedSale
{
    public static int Run(MarketContext context)
    {
        // Everything that can be refused comes before the ledger is created.
        ServiceSettings settings = ReadSettings(context);
        LedgerAddress ledger = new(context.Get(ServeCommand.Ledger)!, context.Get(LedgerOptions.Sale));
        if (ledger.FilePath is { } path && new FileInfo(FileIdentity.RealPath(path)) is not { Exists: true, Length: > 0 })
            context.PrepareOutput(path, []);
        using ILedgerStore store = ledger.Open(context.Market);
        Clerk clerk = context.OpenLiveSale(store, seed: null);
        foreach (string note in Notes(clerk.Plan))
            Messages.Note(note);

        TaskCompletionSource stop = new();
        using IDisposable signals = Watchdog.OnSignal(stop.SetResult);
        Watchdog.LiftTimeLimit();
        ProgressLine.Stop();
        Serve(clerk, settings, stop.Task).GetAwaiter().GetResult();
        return 0;
    }

    private static async Task Serve(Clerk clerk, ServiceSettings settings, Task stop)
    {
        await using SaleService service = await SaleService.Start(clerk, settings);
        foreach (string url in service.Urls)
            StandardStreams.Text.Write($"Listening on {url}\n");
        StandardStreams.Flush();
        await stop.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        Messages.Note("Stopping, once the requests that were accepted are answered.");
    }

    private static IEnumerable<string> Notes(SequentialPlan plan)
    {
        foreach (string note in PlanNotes.All(plan))
            yield return note;
        yield return "The guarantee counts every order as paid, though a hold may expire and an order may be cancelled.";
        yield return Quoter.WhyNoQuotes(plan.Market) is { } why
            ? $"This sale takes only bids. {why}"
            : "The guarantee assumes that each buyer decides before the next sale. Many open quotes cost some revenue.";
    }

    private static ServiceSettings ReadSettings(MarketContext context)
    {
        if (context.Json)
            throw new InputException("serve prints only where it listens. Leave out --json.");
        AccessTokens tokens = AccessTokens.FromEnvironment(Messages.Warn);
        ListenAddress[] addresses = ListenAddress.ParseAll(context.Get(ServeCommand.Urls) ?? ListenAddress.Default, tokens);
        foreach (ListenAddress address in addresses)
        {
            // An amendment closes the other hosts, so a host that cannot listen must not make one.
            address.RequireFree();
            if (!address.IsLoopback && !address.IsHttps)
                Messages.Warn($"{address} carries tokens unencrypted. Use https, or keep it behind a proxy that does.");
        }

        return new ServiceSettings(addresses, tokens, Messages.Warn)
        {
            Title = Path.GetFileName(context.MarketPath),
            QuoteLifetime = TimeSpan.FromSeconds(context.Get(ServeCommand.QuoteSeconds) ?? ServiceSettings.DefaultQuoteSeconds),
            QueueLength = (int)(context.Get(ServeCommand.Queue) ?? ServiceSettings.DefaultQueueLength),
            Tls = ReadCertificate(context, isNeeded: addresses.Any(address => address.IsHttps)),
        };
    }

    private static HttpsConnectionAdapterOptions? ReadCertificate(MarketContext context, bool isNeeded)
    {
        string? certificate = context.Get(ServeCommand.Certificate);
        string? key = context.Get(ServeCommand.Key);
        if (isNeeded)
            return TlsCertificate.Read(certificate ?? throw new InputException("An https address needs --certificate FILE.pem."), key);
        if (certificate is not null || key is not null)
            throw new InputException("--certificate and --key are for https. Name such an address, as in --urls https://127.0.0.1:5443.");
        return null;
    }
}
