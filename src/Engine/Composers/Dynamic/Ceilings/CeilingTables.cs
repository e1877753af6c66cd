using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;

namespace ExAnte.Engine.Composers.Dynamic.Ceilings;

/// <summary>
/// The recursion with gains that no offer can exceed, so that its total limits every way of serving buyers one at a time.
/// </summary>
internal sealed class CeilingTables
{
    private readonly Schedule _schedule;
    private readonly Responses[] _responses;
    private readonly OuterGains?[] _spanning;
    private readonly int[][]?[] _stairs;
    private readonly StepGains[] _gains;
    private readonly StockTables _worth;
    private readonly StockTables _chances;
    private readonly Staircase _staircase;

    /// <param name="schedule">The shape of the tables.</param>
    /// <param name="responses">At each kind's index, by a benchmark that is not too low.</param>
    /// <param name="spanning">At the index of each kind that spans blocks.</param>
    public CeilingTables(Schedule schedule, Responses[] responses, OuterGains?[] spanning)
    {
        (_schedule, _responses, _spanning) = (schedule, responses, spanning);
        _stairs = new int[][]?[responses.Length];
        foreach (Visitor visitor in schedule.Visitors.Where(visitor => visitor.Home is null))
            _stairs[visitor.Kind.Index] = Array.ConvertAll(visitor.Draws, Staircase.BlocksOf);
        _gains = [.. schedule.Blocks.Select(block => new StepGains(block, schedule.Market.MostItems))];
        _worth = new StockTables(schedule);
        _chances = new StockTables(schedule);
        _staircase = new Staircase(schedule);
    }

    /// <summary>
    /// The least total of so many rounds, each of which suits its staircases to the stocks that the one before made likely.
    /// </summary>
    /// <param name="rounds">At least 1.</param>
    /// <param name="unitCosts">The first round's stocks come from selling at these costs of the items.</param>
    public double LeastTotal(int rounds, double[] unitCosts)
    {
        if (Array.TrueForAll(_stairs, stairs => stairs is null))
            return Backwards();
        foreach (StockBlock block in _schedule.Blocks.Where(block => block.Items.Length == 1))
        {
            for (int row = 0; row < block.Steps; row++)
            {
                for (int level = 0; level < block.States; level++)
                    _worth.Row(block, row)[level] = level * unitCosts[block.Items[0]];
            }
        }

        double least = double.PositiveInfinity;
        for (int round = 0; round < rounds; round++)
        {
            Forwards(1 / (round + 1.0));
            least = Math.Min(least, Backwards());
        }

        return least;
    }

    private double Backwards()
    {
        double outsideTables = 0;
        for (int at = _schedule.Stretches.Count - 1; at >= 0; at--)
        {
            var (visitors, visits, steps) = _schedule.Stretches[at];
            for (int step = steps - 1; step >= 0; step--)
            {
                foreach (Visit visit in visits)
                    Begin(visit, step, HasStairs(visit) ? _chances.Row(visit.Block, visit.FirstRow + step) : []);
                foreach (Visitor visitor in visitors)
                    outsideTables += Credit(visitor, _schedule.Timeline.Weight(visitor.Kind, step));
                foreach (Visit visit in visits)
                    Finish(visit, step);
            }
        }

        return _worth.Total + outsideTables;
    }

    private static bool HasStairs(Visit visit) => Array.Exists(visit.Visitors, visitor => visitor.Home is null);

    /// <summary>Takes no chances where no staircase is walked.</summary>
    private void Begin(Visit visit, int step, ReadOnlySpan<double> chances)
    {
        StepGains gains = _gains[visit.Block.Index];
        ReadOnlySpan<double> later = _worth.Row(visit.Block, visit.FirstRow + step + 1);
        gains.Begin(later);
        if (!chances.IsEmpty)
            _staircase.Begin(visit.Block, later, chances);
        foreach (Visitor visitor in visit.Visitors)
        {
            double weight = _schedule.Timeline.Weight(visitor.Kind, step);
            if (visitor.Home is not null && weight > 0)
                gains.AddResponses(visitor, _responses[visitor.Kind.Index], weight);
        }
    }

    /// <summary>Gives the part of her gain that depends on no stock.</summary>
    private double Credit(Visitor visitor, double weight)
    {
        if (_spanning[visitor.Kind.Index] is not { } gains || weight == 0)
            return 0;
        double always = gains.Toll;
        int[][] stairs = _stairs[visitor.Kind.Index]!;
        for (int item = 0; item < stairs.Length; item++)
        {
            if (stairs[item].Length > 0)
                _staircase.Credit(stairs[item], gains, item, weight);
            else if (visitor.Kind.Buyer.Items[item].Supply > 0)
                always += gains.At(item, 0).Gain;
        }

        return weight * always;
    }

    private void Finish(Visit visit, int step)
    {
        StockBlock block = visit.Block;
        StepGains gains = _gains[block.Index];
        if (HasStairs(visit))
        {
            double[] credits = _staircase.Tallies(block);
            double credited = 0;
            for (int level = 0; level < credits.Length; level++)
                gains.Gains[level] += credited += credits[level];
        }

        bool isSpread = _schedule.Timeline.IsSpread(step);
        if (isSpread)
            SetGreatestRates(visit, step);
        int row = visit.FirstRow + step;
        Recursion.Ceiling(gains, isSpread, _worth.Row(block, row + 1), _worth.Row(block, row));
    }

    /// <summary>A lower cost adds to a gain at most at the rate at which buyers come who list the product.</summary>
    private void SetGreatestRates(Visit visit, int step)
    {
        StockBlock block = visit.Block;
        double[] rates = new double[block.Draws.Count];
        foreach (Visitor visitor in visit.Visitors)
        {
            double weight = _schedule.Timeline.Weight(visitor.Kind, step);
            foreach (StockDraw[] draws in visitor.Draws)
            {
                foreach (StockDraw draw in draws)
                {
                    if (draw.Block == block)
                        rates[draw.Index] += weight;
                }
            }
        }

        foreach (StockDraw draw in block.Draws)
            Array.Fill(_gains[block.Index].Rates(draw), rates[draw.Index]);
    }

    private void Forwards(double newWeight)
    {
        StockFlow[] flows = [.. _schedule.Blocks.Select(block => new StockFlow(block))];
        bool[] isFollowed = [.. _schedule.Blocks.Select(block => block.Visits.Exists(HasStairs))];
        foreach (var (visitors, allVisits, steps) in _schedule.Stretches)
        {
            Visit[] visits = Array.FindAll(allVisits, visit => isFollowed[visit.Block.Index]);
            for (int step = 0; step < steps; step++)
            {
                foreach (Visit visit in visits)
                {
                    StockFlow flow = flows[visit.Block.Index];
                    flow.MixInto(_chances.Row(visit.Block, visit.FirstRow + step), newWeight);
                    Begin(visit, step, flow.Chances);
                }

                foreach (Visitor visitor in visitors)
                    Sell(visitor, _schedule.Timeline.Weight(visitor.Kind, step));
                foreach (Visit visit in visits)
                    Advance(visit.Block, flows[visit.Block.Index], step);
            }
        }
    }

    private void Sell(Visitor visitor, double weight)
    {
        int[][] stairs = _stairs[visitor.Kind.Index] ?? [];
        for (int item = 0; item < stairs.Length && weight > 0; item++)
        {
            if (stairs[item].Length > 0)
                _staircase.Sell(stairs[item], _spanning[visitor.Kind.Index]!, item, weight);
        }
    }

    private void Advance(StockBlock block, StockFlow flow, int step)
    {
        StepGains gains = _gains[block.Index];
        if (block.Draws.Find(draw => draw.Shift == 1) is { } single)
        {
            double[] sold = _staircase.Tallies(block);
            double[] rates = gains.Rates(single);
            for (int level = 1; level < sold.Length; level++)
            {
                if (flow.Chances[level] > 100 * StockFlow.Negligible)
                    rates[level] += sold[level] / flow.Chances[level];
            }
        }

        flow.Advance(gains, _schedule.Timeline.IsSpread(step));
    }
}
