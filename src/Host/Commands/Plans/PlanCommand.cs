using System.CommandLine;
using ExAnte.Engine.Composers;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Plans;

internal static class PlanCommand
{
    private static readonly Option<string?> Output = Flags.Path(
        "--output",
        "FILE.csv",
        "Also write the price for every turn and stock. It needs one item and the dynamic composer."
    );

    public static Command Create() =>
        new MarketCommand(
            "plan",
            "Work out what to charge whom, what that is sure to earn on average, and a bound on what could be earned.",
            new Example("plan market.yaml", "See the prices, the guarantee and the bound"),
            new Example("plan tickets.yaml --output prices.csv", "Write a one-item market's price schedule, for a shop to load"),
            new Example("plan market.yaml --composer pre-rounding --gamma paper --json", "The paper's own mechanism, for a script to read")
        )
        {
            Output,
        }.Runs(Run);

    private static int Run(MarketContext context)
    {
        OutputFile? file = context.Get(Output) is { } path ? context.PrepareOutput(path) : null;
        if (file is not null)
            PriceSchedule.RequireOneItem(context.Market);
        SequentialPlan plan = context.MakePlan();
        string? written = file is null ? null : PriceSchedule.Write(plan, file, Messages.Warn);
        if (context.Json)
            PlanJson.Write(plan, context.Workers);
        else
            PlanText.Write(plan, TextOutput.Standard);
        if (written is not null)
            Messages.Note(written);
        return 0;
    }
}
