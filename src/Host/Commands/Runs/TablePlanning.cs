using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Host.Commands.Ledgers;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Host.Commands.Runs;

/// <summary>Plans the sale of a table of bids, with an auction's rule from a file or from the ledger where there is one.</summary>
internal static class TablePlanning
{
    private const int MostRuleBytes = 64 << 20;

    public static Plan PlanTable(this MarketContext context, ILedgerStore? store, string? rulePath)
    {
        PlanRecord? last = store?.PlanInForce();
        Market market = context.Market;
        if (rulePath is not null)
            return PlanWithRuleFile(context, last, rulePath);
        if (last?.Rule is not { } rule)
            return context.PlanSale(market, last);
        try
        {
            return context.PlanSale(market with { Options = market.Options with { SavedRule = rule } }, last);
        }
        catch (BadRuleException)
        {
            // The market has changed, and the ledger will say whether it may.
            return context.PlanSale(market, last);
        }
    }

    private static Plan PlanWithRuleFile(MarketContext context, PlanRecord? last, string path)
    {
        SaleOptions options = context.Market.Options;
        string auction = ComposerList.All.Single(composer => !composer.SellsLive).Name;
        if (options.Composer != SaleOptions.AutoComposer && options.Composer != auction)
        {
            throw new InputException(
                $"--rule gives the rule of an auction, but the composer is {options.Composer}. "
                    + $"Pass --composer {auction}, or leave --rule out."
            );
        }

        string rule = TextDecoder.Decode(InputFile.Read(path, path, MostRuleBytes), path, Messages.Warn);
        try
        {
            return context.PlanSale(context.Market with { Options = options with { Composer = auction, SavedRule = rule } }, last);
        }
        catch (BadRuleException refusal)
        {
            throw new InputException($"{path}: {refusal.Message}");
        }
    }
}
