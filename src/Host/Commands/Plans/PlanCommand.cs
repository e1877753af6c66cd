using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Input;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Plans;

internal static class PlanCommand
{
    private static readonly Option<string?> Output = Flags.Path(
        "--output",
        "FILE",
        "Also write the price for every time or turn and every stock, as CSV. For an auction of sealed bids, save its rule as JSON."
    );

    private static readonly Option<string?> BidPriceOutput = Flags.Path(
        "--bid-prices",
        "FILE.csv",
        "Also write what a unit of each item is worth, for every time or turn, and every stock."
    );

    public static Command Create() =>
        new MarketCommand(
            "plan",
            "Work out what to charge whom, what that is sure to earn on average, and a limit on what could be earned.",
            new Example("plan market.yaml", "See the prices, the guarantee and the limits"),
            new Example("plan market.yaml --output prices.csv", "Write the price schedule, for a shop to load"),
            new Example("plan hotel.yaml --composer pre-rounding --gamma paper --json", "The paper's own mechanism, for a script to read")
        )
        {
            Output,
            BidPriceOutput,
        }.Runs(Run);

    private static int Run(MarketContext context)
    {
        OutputFile? output = context.Get(Output) is { } path ? context.PrepareOutput(path) : null;
        OutputFile? bidPriceFile = context.Get(BidPriceOutput) is { } other ? context.PrepareOutput(other) : null;
        if (output is not null && bidPriceFile is not null && FileIdentity.AreSame(output.Name, bidPriceFile.Name))
            throw new RefusalException(FailureKind.BadInput, $"--output and --bid-prices both name {output.Name}. Give each its own file.");
        Planner planner = new(context.Market, context.Workers);
        if (output is not null && planner.Choose(planner.Market.Options).Composer.SellsLive)
            PriceSchedule.Require(planner.Market);

        Plan plan = context.Plan(planner);
        List<string> written = Export(plan, output, bidPriceFile);
        if (context.Json)
            PlanJson.Write(plan, context.Workers);
        else
            PlanText.Write(plan, TextOutput.Standard);
        written.ForEach(Messages.Note);
        return 0;
    }

    /// <summary>Gives a sentence on each file. Both may be refused before either is written.</summary>
    private static List<string> Export(Plan plan, OutputFile? output, OutputFile? bidPriceFile)
    {
        BidPriceSchedule? bidPrices = bidPriceFile is null ? null : new(plan);
        if (plan is SealedPlan auction && output is not null)
            return [RuleOutput.Save(auction, output)];

        PriceSchedule? prices = output is null ? null : new(plan);
        string?[] written = [prices?.Write(output!, Messages.Warn), bidPrices?.Write(bidPriceFile!)];
        return [.. written.OfType<string>()];
    }
}
