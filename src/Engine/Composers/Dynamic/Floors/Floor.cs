using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Floors;

/// <summary>The tables behind the guarantee, with the offers that they count on.</summary>
/// <remarks>
/// At every step and stock some offer earns, beyond the costs in the tables, at least what the tables lose in that step. So the objective
/// plus the tables never falls on average, and their total is sure. docs/composers.md has the proof.
/// </remarks>
internal sealed class Floor
{
    private readonly KindOffers[] _offers;

    // For each kind that spans blocks: one offer for each of her steps, or one for them all.
    private readonly PlannedOffer[]?[] _planned;

    /// <param name="schedule">The shape of the tables.</param>
    /// <param name="offers">At each kind's index.</param>
    /// <param name="usesBooks">Whether it counts on real prices where they are known, rather than on alpha.</param>
    public Floor(Schedule schedule, KindOffers[] offers, bool usesBooks)
    {
        (Schedule, _offers, UsesBooks) = (schedule, offers, usesBooks);
        Worth = new StockTables(schedule);
        _planned = new PlannedOffer[]?[offers.Length];
    }

    public Schedule Schedule { get; }

    public StockTables Worth { get; }

    public bool UsesBooks { get; }

    /// <summary>Whether some row could not be kept from falling as the stock rises, so that a returned unit could lower it.</summary>
    public bool MayFall { get; private set; }

    /// <summary>Where the tables count on it, her book.</summary>
    public PriceBook? BookOf(BuyerKind kind) => UsesBooks ? _offers[kind.Index].Book : null;

    public PlannedOffer Planned(BuyerKind kind, int step) =>
        _planned[kind.Index] is { } offers ? offers[Math.Min(step, offers.Length - 1)] : _offers[kind.Index].AtShares;

    /// <summary>Takes one offer for each of her steps, or one for them all. The tables must then be filled anew.</summary>
    public void Plan(BuyerKind kind, PlannedOffer[] offers) => _planned[kind.Index] = offers;

    public StepGains NewStep(StockBlock block) => new(block, Schedule.Market.MostItems);

    /// <summary>Given the planned offers, each block's table is independent of the others.</summary>
    public void Fill(IReadOnlyList<StockBlock> blocks, Workers workers) =>
        workers.For(blocks.Count, at => Fill(blocks[at]), "Valuing the stock");

    /// <summary>Reads the costs after a step.</summary>
    public void BeginStep(StepGains gains, Visit visit, int step) => gains.Begin(Worth.Row(visit.Block, visit.FirstRow + step + 1));

    /// <summary>Adds up what the buyers of a step that has been begun bring.</summary>
    public void AddGains(StepGains gains, Visit visit, int step)
    {
        foreach (Visitor visitor in visit.Visitors)
        {
            BuyerKind kind = visitor.Kind;
            double weight = Schedule.Timeline.Weight(kind, step);
            if (weight == 0)
                continue;
            if (visitor.Home is null)
                gains.AddPlanned(visitor, Planned(kind, step), weight);
            else
                AddAtHome(gains, visitor, weight);
        }
    }

    /// <summary>Adds a buyer all of whose costs the step's block knows.</summary>
    public void AddAtHome(StepGains gains, Visitor visitor, double weight)
    {
        if (BookOf(visitor.Kind) is { } book)
            gains.AddSearched(visitor, book, weight);
        else
            gains.AddResponses(visitor, _offers[visitor.Kind.Index].Responses, weight);
    }

    /// <summary>Writes the row before a step that has been begun.</summary>
    public void FinishStep(StepGains gains, Visit visit, int step)
    {
        AddGains(gains, visit, step);
        int row = visit.FirstRow + step;
        if (!Recursion.Floor(gains, Schedule.Timeline.IsSpread(step), Worth.Row(visit.Block, row + 1), Worth.Row(visit.Block, row)))
            MayFall = true;
    }

    private void Fill(StockBlock block)
    {
        StepGains gains = NewStep(block);
        for (int at = block.Visits.Count - 1; at >= 0; at--)
        {
            Visit visit = block.Visits[at];
            for (int step = visit.Steps - 1; step >= 0; step--)
            {
                BeginStep(gains, visit, step);
                FinishStep(gains, visit, step);
            }
        }
    }
}
