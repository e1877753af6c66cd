using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Commands.Plans;
using ExAnte.Host.Output.Runs;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Fingerprints;
using ExAnte.Sales.Ledgers.Records;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Commands.Ledgers;

/// <summary>Plans a real sale and brings the plan to its ledger. A null store is a sale that lives in memory.</summary>
internal static class SalePlanning
{
    /// <summary>Plans a sale that answers buyers as they come, and begins or joins it.</summary>
    public static Clerk OpenLiveSale(this MarketContext context, ILedgerStore? store, ulong? seed)
    {
        PlanRecord? last = store?.PlanInForce();
        string asked = context.Market.Options.Composer;
        string name = asked == SaleOptions.AutoComposer ? last?.Composer ?? asked : asked;
        if (ComposerList.All.Any(composer => composer.Name == name && !composer.SellsLive))
        {
            throw new RefusalException(
                FailureKind.Assumption,
                $"The {name} composer settles all bids at once, so it cannot sell live. Give 'exante run' a table of bids, "
                    + (name == last?.Composer ? "or name a new ledger." : "or pass --composer auto.")
            );
        }

        return context.OpenSale((SequentialPlan)context.PlanSale(context.Market, last), store, seed);
    }

    /// <summary>A sale under way keeps the composer that it began with, unless another is asked for.</summary>
    public static Plan PlanSale(this MarketContext context, Market market, PlanRecord? last)
    {
        Planner planner = new(market, context.Workers);
        return last is null ? context.Plan(planner) : planner.Resume(last.Composer);
    }

    /// <summary>Null where no sale has begun.</summary>
    public static PlanRecord? PlanInForce(this ILedgerStore store) => store.LastPlan() is { } row ? PlanRecord.Read(row, store.Name) : null;

    public static Clerk OpenSale(this MarketContext context, SequentialPlan plan, ILedgerStore? store, ulong? seed)
    {
        Clerk clerk = new(plan, store, context.Opening(plan, store, seed), TimeProvider.System);
        Announce(clerk.Admission, plan);
        return clerk;
    }

    public static SaleOpening Opening(this MarketContext context, Plan plan, ILedgerStore? store, ulong? seed)
    {
        List<LedgerFact> facts = store is null ? [] : Fingerprint.Of(plan, context.MarketFile.InputFiles, context.Catalog.Entries);
        return new SaleOpening(facts, seed, context.Get(LedgerOptions.Amend));
    }

    public static void Announce(Admission admission, Plan plan)
    {
        foreach (string warning in admission.Warnings)
            Messages.Warn(warning);
        if (admission.Recorded is { } record && SaleWording.NewPlan(record, plan) is { } news)
            Messages.Note(news);
    }
}
