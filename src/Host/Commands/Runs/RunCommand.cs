using System.CommandLine;
using System.Security.Cryptography;
using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Files.Input;
using ExAnte.Files.Tables;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Plans;
using ExAnte.Host.Output.Runs;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Commands.Runs;

internal static class RunCommand
{
    private const string StandardInput = "-";

    private static readonly Option<string?> Bids = Flags.Path(
        "--bids",
        "FILE",
        "A CSV or xlsx table of bids, or - to answer JSON lines on standard input as they come.",
        required: true
    );

    private static readonly Option<ulong?> Seed = Flags.Seed(
        "The seed of the order and the lotteries. By default it comes from the operating system, so that no buyer can predict it."
    );

    private static readonly Option<string?> Output = Flags.Path("--output", "FILE.csv", "Also write every bid's outcome to this table.");

    private static readonly Option<string?> LedgerPath = Flags.Path(
        "--ledger",
        "FILE.db",
        "Record the sale in this SQLite file, or go on with the sale that it holds. Every bid then needs an id."
    );

    private static readonly Option<string?> Sheet = new("--sheet")
    {
        HelpName = "NAME",
        Description = "The sheet of an xlsx table of bids.",
    };

    private static readonly Option<DecimalMark?> Decimal = Flags.Choice<DecimalMark>(
        "--decimal",
        "MARK",
        "The decimal mark in the table of bids, where its cells leave that open"
    );

    public static Command Create() =>
        new MarketCommand(
            "run",
            "Hold one real sale: who gets what, and pays what.",
            new Example("run market.yaml --bids bids.csv", "Sell to a table of bids"),
            new Example("run market.yaml --bids bids.xlsx --sheet Monday --output sales.csv", "Read a workbook, and save the outcome"),
            new Example(
                "run market.yaml --bids - --ledger sale.db",
                "Answer JSON lines as they come, in a sale that can be stopped and resumed"
            )
        )
        {
            Bids,
            Seed,
            Output,
            LedgerPath,
            Sheet,
            Decimal,
        }.Runs(Run);

    private static int Run(MarketContext context)
    {
        // Everything that can be refused comes before the ledger is created and anything is sold.
        string bidsPath = context.Get(Bids)!;
        string? ledgerPath = context.Get(LedgerPath);
        IReadOnlyList<Bid>? table = ReadTable(context, bidsPath, requireIds: ledgerPath is not null);
        string[] inputs = table is null ? [] : [bidsPath];
        if (ledgerPath is not null && new FileInfo(FileIdentity.RealPath(ledgerPath)) is not { Exists: true, Length: > 0 })
            context.PrepareOutput(ledgerPath, inputs);
        OutputFile? csv = context.Get(Output) is { } path
            ? context.PrepareOutput(path, ledgerPath is null ? inputs : [.. inputs, ledgerPath])
            : null;
        SequentialPlan plan = context.MakePlan();

        ulong seed = context.Get(Seed) ?? FreshSeed();
        using LedgerDatabase? database = ledgerPath is null ? null : new(ledgerPath);
        Ledger? ledger = database is null ? null : new(database);
        ledger?.Open(
            Fingerprint.Of(plan, context.MarketFile.InputFiles, context.Catalog.Entries),
            seed,
            context.Get(Seed) is not null,
            plan.Options.Tolerance,
            Messages.Warn
        );
        Clerk clerk = new(plan, ledger?.Seed ?? seed, ledger);
        if (table is null)
        {
            int exitCode = new LiveSale(clerk).Run(
                new BidLineReader(plan.Market.Stated, ledger is not null, Messages.Warn).ReadAll(Console.OpenStandardInput())
            );
            csv?.WriteCsv(rows => SalesCsv.Write(rows, plan.Market.Stated, clerk.Answers));
            return exitCode;
        }

        Answer[] answers = ServeTable(clerk, table, bidsPath);
        csv?.WriteCsv(rows => SalesCsv.Write(rows, plan.Market.Stated, answers));
        if (context.Json)
            new SaleOutput(clerk, answers).WriteJson();
        else
            new SaleOutput(clerk, answers).WriteText(TextOutput.Standard, csv?.Name);
        return 0;
    }

    /// <summary>Gives null for a live sale.</summary>
    private static IReadOnlyList<Bid>? ReadTable(MarketContext context, string path, bool requireIds)
    {
        BidOptions options = new(context.Get(Sheet), context.Get(Decimal), requireIds);
        if (path != StandardInput)
            return BidTableReader.Read(path, context.Market, options, Messages.Warn);
        return options is { Sheet: null, Decimal: null }
            ? null
            : throw new InputException("--sheet and --decimal describe a table of bids, but --bids - reads JSON lines. Leave them out.");
    }

    private static Answer[] ServeTable(Clerk clerk, IReadOnlyList<Bid> table, string path)
    {
        try
        {
            return clerk.ServeTable(table);
        }
        catch (RefusedBidException refusal)
        {
            throw new InputException($"{path}: {refusal.Message} No bid of this table was newly served.");
        }
    }

    // Below 2^53, so that a program that reads JSON numbers as doubles gets it back exactly.
    private static ulong FreshSeed() => BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(sizeof(ulong))) >> 11;
}
