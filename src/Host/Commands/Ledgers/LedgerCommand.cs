using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Ledgers;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Commands.Ledgers;

internal static class LedgerCommand
{
    private static readonly Argument<string> Address = Flags.PathArgument("LEDGER", "A ledger's file, or its postgresql:// database.");

    private static readonly Option<string?> Output = Flags.Path("--output", "FILE.csv", "Also write every bid and order to this table.");

    public static Command Create() =>
        new ExanteCommand(
            "ledger",
            "Show what a ledger holds: its revenue, stock, plans and sales. It needs no market, and changes nothing.",
            new Example("ledger sale.db", "See how a sale stands"),
            new Example("ledger sale.db --output sales.csv", "Export every bid and order")
        )
        {
            Address,
            LedgerOptions.Sale,
            Output,
            CommonOptions.TimeLimit,
            CommonOptions.Json,
        }.Runs(Run);

    private static int Run(CommandContext context)
    {
        string? sale = context.Get(LedgerOptions.Sale);
        LedgerAddress address = new(context.Get(Address), sale);
        string[] inputs = address.FilePath is { } file ? [file] : [];
        if (inputs is [var missing] && !File.Exists(missing))
            throw new InputException($"There is no file {missing}. Name the ledger that 'exante run' or 'exante serve' was given.");
        OutputFile? csv = context.Get(Output) is { } path ? OutputFile.Prepare(path, inputs) : null;

        using ILedgerStore store = address.Open(market: null);
        LedgerHistory history = new(store, DateTimeOffset.UtcNow);
        if (history.Plans.Count == 0)
        {
            throw new InputException(
                sale is null
                    ? $"{store.Name} is empty: no sale has begun in it."
                    : $"The database has no sale named {Phrases.Quote(sale)}. Give --sale the name that the sale began with."
            );
        }

        csv?.WriteCsv(rows => LedgerExport.WriteCsv(rows, history));
        if (context.Json)
            JsonOutput.Write(json => LedgerExport.WriteJson(json, history));
        else
            new LedgerText(history, TextOutput.Standard).Write(store.Name, csv?.Name);
        return 0;
    }
}
