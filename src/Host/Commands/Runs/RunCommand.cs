using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Files.Input;
using ExAnte.Files.Tables;
using ExAnte.Host.Commands.Ledgers;
using ExAnte.Host.Commands.Parsing;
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
        "LEDGER",
        "Record the sale in this SQLite file or postgresql:// database, or go on with the sale that it holds. Every bid then needs an id."
    );

    private static readonly Option<string?> Rule = Flags.Path(
        "--rule",
        "RULE.json",
        "Hold the auction whose rule 'plan --output' saved for this market, in place of tuning one."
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
            LedgerOptions.Sale,
            LedgerOptions.Amend,
            Rule,
            Sheet,
            Decimal,
        }.Runs(Run);

    private static int Run(MarketContext context)
    {
        // Everything that can be refused comes before the ledger is created and anything is sold.
        string bidsPath = context.Get(Bids)!;
        LedgerAddress? ledger = AddressOf(context);
        IReadOnlyList<Bid>? table = ReadTable(context, bidsPath, requireIds: ledger is not null);
        string?[] inputs = [table is null ? null : bidsPath, context.Get(Rule)];
        OutputFile? csv = PrepareFiles(context, ledger?.FilePath, [.. inputs.OfType<string>()]);
        using ILedgerStore? store = ledger?.Open(context.Market);
        if (table is null)
            return SellLive(context, store, csv);

        TableSale sale = SellTable(context, store, table, bidsPath);
        csv?.WriteCsv(rows => SalesCsv.Write(rows, sale.Plan, sale.Answers));
        if (context.Json)
            new SaleOutput(sale).WriteJson();
        else
            new SaleOutput(sale).WriteText(TextOutput.Standard, csv?.Name);
        return 0;
    }

    private static LedgerAddress? AddressOf(MarketContext context)
    {
        if (context.Get(LedgerPath) is { } text)
            return new(text, context.Get(LedgerOptions.Sale));
        if (context.Get(LedgerOptions.Amend))
            throw new InputException("--amend changes the plan of a recorded sale. Name its ledger with --ledger.");
        if (context.Get(LedgerOptions.Sale) is not null)
            throw new InputException("--sale names a sale in a PostgreSQL database. Name the database with --ledger.");
        return null;
    }

    /// <summary>Gives the table to write, if one was asked for.</summary>
    private static OutputFile? PrepareFiles(MarketContext context, string? ledger, string[] inputs)
    {
        if (ledger is not null && new FileInfo(FileIdentity.RealPath(ledger)) is not { Exists: true, Length: > 0 })
            context.PrepareOutput(ledger, inputs);
        return context.Get(Output) is { } path ? context.PrepareOutput(path, ledger is null ? inputs : [.. inputs, ledger]) : null;
    }

    private static int SellLive(MarketContext context, ILedgerStore? store, OutputFile? csv)
    {
        if (context.Get(Rule) is not null)
        {
            throw new RefusalException(
                FailureKind.Assumption,
                "--rule gives the rule of an auction, which settles all bids at once and so cannot sell live. Give --bids a table."
            );
        }

        Clerk clerk = context.OpenLiveSale(store, context.Get(Seed));
        List<Answer> answers = [];
        BidLineReader reader = new(context.Market, requireIds: store is not null, Messages.Warn);
        LiveSale sale = new(clerk, csv is not null && store is null ? answers.Add : null);
        int exitCode = sale.Run(reader.ReadGroups(StandardStreams.OpenInput()));
        csv?.WriteCsv(rows =>
        {
            IReadOnlyList<Answer> all = store is null
                ? answers.ConvertAll(answer => answer with { IsCancelled = clerk.HasCancelled(answer.Bid.Id) })
                : new LedgerHistory(store, DateTimeOffset.UtcNow).AnswersIn(clerk.Plan.Market, Messages.Warn);
            SalesCsv.Write(rows, clerk.Plan, all);
        });
        return exitCode;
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

    private static TableSale SellTable(MarketContext context, ILedgerStore? store, IReadOnlyList<Bid> table, string path)
    {
        Plan plan = context.PlanTable(store, context.Get(Rule));
        ulong? seed = context.Get(Seed);
        try
        {
            if (plan is SequentialPlan sequential)
            {
                Clerk clerk = context.OpenSale(sequential, store, seed);
                return new(plan, clerk.ServeTable(table), clerk.State);
            }

            Auctioneer auctioneer = new((SealedPlan)plan, table, store, context.Opening(plan, store, seed), TimeProvider.System);
            SalePlanning.Announce(auctioneer.Admission, plan);
            return auctioneer.Settle();
        }
        catch (RefusedRequestException refusal)
        {
            throw new InputException($"{path}: {refusal.Message} No bid of this table was newly served.");
        }
    }
}
