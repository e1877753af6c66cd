using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;

namespace ExAnte.Engine.Composers.Dynamic.Floors;

/// <summary>Estimates what each item's stock is worth if prices follow its cost, while other items cost what is usual.</summary>
/// <remarks>
/// A floor counts on planned prices and on no sale moving to a rival, so its costs swing more than the true ones. Offers are proposed at
/// these estimates instead, and no promise rests on them.
/// </remarks>
internal sealed class WorthEstimate(Floor floor, KindOffers[] offers, double[] usualCosts)
{
    private readonly StockTables _worth = new(floor.Schedule);

    /// <summary>The floor's own tables where they already know every buyer's costs.</summary>
    public static StockTables Find(Floor floor, KindOffers[] offers, double[] usualCosts, Workers workers)
    {
        Schedule schedule = floor.Schedule;
        bool GainsFromIt(Visitor visitor) =>
            visitor.Home is null && (visitor.Draws.Length == 1 || offers[visitor.Kind.Index].Ladders is not null);
        if (!schedule.Visitors.Any(GainsFromIt) || 2 * schedule.Cells > TableSizes.MostCells)
            return floor.Worth;
        WorthEstimate estimate = new(floor, offers, usualCosts);
        workers.For(schedule.Blocks.Count, at => estimate.Fill(schedule.Blocks[at]), "Valuing the stock");
        return estimate._worth;
    }

    private void Fill(StockBlock block)
    {
        ITimeline timeline = floor.Schedule.Timeline;
        StepGains gains = floor.NewStep(block);
        foreach (Visit visit in Enumerable.Reverse(block.Visits))
        {
            for (int step = visit.Steps - 1; step >= 0; step--)
            {
                ReadOnlySpan<double> later = _worth.Row(block, visit.FirstRow + step + 1);
                gains.Begin(later);
                foreach (Visitor visitor in visit.Visitors)
                    Add(gains, visitor, timeline.Weight(visitor.Kind, step));
                Recursion.Floor(gains, timeline.IsSpread(step), later, _worth.Row(block, visit.FirstRow + step));
            }
        }
    }

    private void Add(StepGains gains, Visitor visitor, double weight)
    {
        if (weight == 0)
            return;
        if (visitor.Home is not null)
        {
            floor.AddAtHome(gains, visitor, weight);
            return;
        }

        for (int item = 0; item < visitor.Draws.Length; item++)
        {
            if (Array.Find(visitor.Draws[item], draw => draw.Block == gains.Block) is not { } draw)
                continue;
            double elsewhere = 0;
            foreach (ItemUse use in visitor.Kind.Uses(item))
                elsewhere += floor.Schedule.BlockOf(use.Item) == gains.Block ? 0 : use.Units * usualCosts[use.Item];
            gains.AddEstimate(draw, offers[visitor.Kind.Index], item, elsewhere, weight);
        }
    }
}
