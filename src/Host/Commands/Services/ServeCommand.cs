using System.CommandLine;
using ExAnte.Host.Commands.Ledgers;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Service;
using ExAnte.Service.Http;

namespace ExAnte.Host.Commands.Services;

/// <summary>Uses only constants of the service, so that no other command pays for loading it.</summary>
internal static class ServeCommand
{
    public static Option<string?> Ledger { get; } = Flags.Path(
        "--ledger",
        "LEDGER",
        "Record the sale in this SQLite file or postgresql:// database, or go on with the sale that it holds.",
        required: true
    );

    public static Option<string?> Urls { get; } = new("--urls")
    {
        HelpName = "URL",
        Description = $"Where to listen, with ; between several. Port 0 picks a free one. The default is {ListenAddress.Default}.",
    };

    public static Option<long?> QuoteSeconds { get; } = Flags.Whole(
        "--quote-seconds",
        "N",
        $"How long a quote is good for. The default is {ServiceSettings.DefaultQuoteSeconds}.",
        least: 1,
        most: 30 * 24 * 3600
    );

    public static Option<long?> Queue { get; } = Flags.Whole(
        "--queue",
        "N",
        $"How many requests may wait to be written before others get 503. The default is {ServiceSettings.DefaultQueueLength}.",
        least: 1,
        most: 1_000_000
    );

    public static Option<string?> Certificate { get; } = Flags.Path("--certificate", "FILE.pem", "The certificate and chain for https.");

    public static Option<string?> Key { get; } = Flags.Path("--key", "FILE.pem", "Its private key, if that is in another file.");

    public static Command Create() =>
        new MarketCommand(
            "serve",
            "Sell over HTTP: quote prices to a shop, and hold, confirm and cancel its orders.",
            new Example("serve market.yaml --ledger sale.db", "Serve a sale on this machine"),
            new Example("serve market.yaml --ledger sale.db --amend", "Go on with a changed market"),
            new Example("serve market.yaml --ledger postgresql://exante@localhost/shop --sale spring", "Serve as one of several hosts")
        )
        {
            Ledger,
            LedgerOptions.Sale,
            LedgerOptions.Amend,
            Urls,
            QuoteSeconds,
            Queue,
            Certificate,
            Key,
        }.Runs(context => ServedSale.Run(context));
}
