using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Floors;

/// <summary>Raises a floor by choosing, for each step, the offers of the buyers who span blocks. Any choice gives a true floor.</summary>
/// <remarks>
/// A round goes forwards to find how likely each stock is, and then backwards, choosing each offer for the costs that it is likely to meet.
/// </remarks>
internal sealed class OfferPlanner
{
    private const int MostRounds = 30,
        Patience = 3;
    private const double WorkOfAllRounds = 1.2e10,
        WorkOfPlannedCell = 4,
        WorkOfChoice = 300,
        LeastProgress = 1e-4,
        NewWeight = 0.5;

    private readonly Floor _floor;
    private readonly KindOffers[] _offers;
    private readonly Schedule _schedule;
    private readonly Visitor[] _visitors;
    private readonly StockBlock[] _blocks;
    private readonly StepGains?[] _gains;
    private readonly StockTables _chances;
    private readonly OfferChooser _chooser;

    // For each kind whose offers are chosen: one for each step.
    private readonly PlannedOffer[]?[] _plans;

    private OfferPlanner(Floor floor, KindOffers[] offers, Visitor[] visitors)
    {
        (_floor, _offers, _schedule, _visitors) = (floor, offers, floor.Schedule, visitors);
        _blocks = [.. visitors.SelectMany(visitor => visitor.Blocks).Distinct()];
        _gains = new StepGains?[_schedule.Blocks.Count];
        foreach (StockBlock block in _blocks)
            _gains[block.Index] = floor.NewStep(block);
        _chances = new StockTables(_schedule);
        _chooser = new OfferChooser(_schedule);
        _plans = new PlannedOffer[]?[offers.Length];
    }

    /// <summary>Takes a floor whose tables are filled, and leaves it no lower.</summary>
    public static void Improve(Floor floor, KindOffers[] offers, Workers workers)
    {
        bool HasChoice(Visitor visitor) => visitor.Home is null && (visitor.Draws.Length == 1 || floor.BookOf(visitor.Kind) is not null);
        Visitor[] visitors = [.. floor.Schedule.Visitors.Where(HasChoice)];
        if (visitors.Length > 0 && 2 * floor.Schedule.Cells <= TableSizes.MostCells)
            new OfferPlanner(floor, offers, visitors).Run(workers);
    }

    private void Run(Workers workers)
    {
        int rounds = (int)Math.Min(MostRounds, WorkOfAllRounds / WorkOfRound());
        if (rounds == 0)
            return;
        foreach (BuyerKind kind in _visitors.Select(visitor => visitor.Kind))
        {
            _plans[kind.Index] = [.. Enumerable.Range(0, _schedule.Timeline.StepsOf(kind)).Select(step => _floor.Planned(kind, step))];
            _floor.Plan(kind, _plans[kind.Index]!);
        }

        double best = _floor.Worth.Total;
        PlannedOffer[][] bestPlans = CopyPlans();
        for (int round = 0, stalled = 0; round < rounds && stalled < Patience; round++)
        {
            workers.Report("Planning the offers", (double)round / rounds);
            workers.For(_blocks.Length, at => Forwards(_blocks[at], round == 0 ? 1 : NewWeight));
            Backwards();
            double total = _floor.Worth.Total;
            stalled = total > best + (LeastProgress * Math.Abs(best)) ? 0 : stalled + 1;
            if (total > best)
                (best, bestPlans) = (total, CopyPlans());
        }

        if (_floor.Worth.Total == best)
            return;
        for (int at = 0; at < _visitors.Length; at++)
            _floor.Plan(_visitors[at].Kind, bestPlans[at]);
        _floor.Fill(_blocks, workers);
    }

    private PlannedOffer[][] CopyPlans() => Array.ConvertAll(_visitors, visitor => _plans[visitor.Kind.Index]!.ToArray());

    private double WorkOfRound()
    {
        double work = _visitors.Sum(visitor => (double)_schedule.Timeline.StepsOf(visitor.Kind) * visitor.Draws.Length * WorkOfChoice);
        foreach (Visit visit in _blocks.SelectMany(block => block.Visits))
        {
            double perCell = visit.Visitors.Sum(visitor => visitor.Home is null ? WorkOfPlannedCell : TableSizes.ResponseWork);
            work += (double)visit.Steps * visit.Block.States * (perCell + (4 * WorkOfPlannedCell));
        }

        return work;
    }

    private void Forwards(StockBlock block, double weight)
    {
        StockFlow flow = new(block);
        StepGains gains = _gains[block.Index]!;
        foreach (Visit visit in block.Visits)
        {
            for (int step = 0; step < visit.Steps; step++)
            {
                flow.MixInto(_chances.Row(block, visit.FirstRow + step), weight);
                _floor.BeginStep(gains, visit, step);
                _floor.AddGains(gains, visit, step);
                flow.Advance(gains, _schedule.Timeline.IsSpread(step));
            }
        }
    }

    private void Backwards()
    {
        for (int at = _schedule.Stretches.Count - 1; at >= 0; at--)
        {
            var (visitors, visits, steps) = _schedule.Stretches[at];
            Visit[] replanned = Array.FindAll(visits, visit => _gains[visit.Block.Index] is not null);
            for (int step = steps - 1; step >= 0 && replanned.Length > 0; step--)
                Replan(visitors, replanned, step);
        }
    }

    private void Replan(Visitor[] visitors, Visit[] visits, int step)
    {
        foreach (Visit visit in visits)
        {
            StepGains gains = _gains[visit.Block.Index]!;
            _floor.BeginStep(gains, visit, step);
            _chooser.Expect(gains, _chances.Row(visit.Block, visit.FirstRow + step));
        }

        foreach (Visitor visitor in visitors)
        {
            if (_plans[visitor.Kind.Index] is { } plan && _schedule.Timeline.Weight(visitor.Kind, step) > 0)
                plan[step] = _chooser.Improve(visitor, _offers[visitor.Kind.Index], plan[step]);
        }

        foreach (Visit visit in visits)
            _floor.FinishStep(_gains[visit.Block.Index]!, visit, step);
    }
}
