using System.Numerics;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;

namespace ExAnte.Engine.Composers.Dynamic.Tables;

/// <summary>
/// One step of one block's recursion: the costs after it, what its buyers gain at those costs, and how fast they buy. It belongs to one
/// thread.
/// </summary>
internal sealed class StepGains(StockBlock block, int mostItems)
{
    private readonly double[][] _costs = [.. block.Draws.Select(_ => new double[block.States])];
    private readonly double[][] _rates = [.. block.Draws.Select(_ => new double[block.States])];
    private readonly double[] _itemCosts = new double[mostItems];
    private readonly double[] _caps = new double[mostItems];

    public StockBlock Block => block;

    /// <summary>For each state, the expected profit of the step beyond the costs.</summary>
    public double[] Gains { get; } = new double[block.States];

    /// <summary>For each state, what the draw costs after the step.</summary>
    public double[] Costs(StockDraw draw) => _costs[draw.Index];

    /// <summary>For each state, how often the draw is expected in the step.</summary>
    public double[] Rates(StockDraw draw) => _rates[draw.Index];

    /// <summary>Starts a step from the table's row after it.</summary>
    public void Begin(ReadOnlySpan<double> later)
    {
        Array.Clear(Gains);
        foreach (StockDraw draw in block.Draws)
        {
            draw.Costs(later, Costs(draw));
            Array.Clear(Rates(draw));
        }
    }

    /// <summary>Adds a buyer at home, who gets the caps at which a multiple of her benchmark most exceeds the costs.</summary>
    public void AddResponses(Visitor visitor, Responses responses, double weight)
    {
        Span<double> costs = _itemCosts.AsSpan(0, visitor.Draws.Length);
        Span<double> caps = _caps.AsSpan(0, costs.Length);
        double gain = 0;
        for (int state = 0; state < Gains.Length; state++)
        {
            if (ReadCosts(visitor, state, costs) || state == 0)
                gain = responses.Gain(costs, caps);
            Gains[state] += weight * gain;
            AddRates(visitor, state, caps, weight);
        }
    }

    /// <summary>Adds a buyer at home, who gets the best prices that were found for the costs.</summary>
    public void AddSearched(Visitor visitor, PriceBook book, double weight)
    {
        Span<double> costs = _itemCosts.AsSpan(0, visitor.Draws.Length);
        Span<double> sales = _caps.AsSpan(0, costs.Length);
        double gain = 0;
        for (int state = 0; state < Gains.Length; state++)
        {
            if (ReadCosts(visitor, state, costs) || state == 0)
            {
                PlannedOffer offer = book.Best(costs);
                gain = offer.Profit(costs);
                for (int item = 0; item < sales.Length; item++)
                    sales[item] = offer.Margins[item] > costs[item] ? offer.Chances[item] : 0;
            }

            Gains[state] += weight * gain;
            AddRates(visitor, state, sales, weight);
        }
    }

    /// <summary>
    /// Adds this block's part of a buyer who spans several: an equal share of each margin, less its own cost up to the whole margin.
    /// </summary>
    public void AddPlanned(Visitor visitor, PlannedOffer offer, double weight)
    {
        for (int item = 0; item < visitor.Draws.Length; item++)
        {
            StockDraw[] draws = visitor.Draws[item];
            double sales = weight * offer.Chances[item];
            foreach (StockDraw draw in draws)
            {
                if (draw.Block == block && sales > 0)
                    AddPlanned(draw, sales, offer.Margins[item], offer.Margins[item] / draws.Length);
            }
        }
    }

    /// <summary>Adds about what one item of a buyer who spans blocks brings, given what its parts in the other blocks cost.</summary>
    public void AddEstimate(StockDraw draw, KindOffers offers, int item, double costElsewhere, double weight)
    {
        double[] costs = Costs(draw);
        double[] rates = Rates(draw);
        (double Gain, double Chance) estimate = default;
        for (int state = draw.Shift; state < costs.Length; state++)
        {
            if (state == draw.Shift || costs[state] != costs[state - 1])
                estimate = offers.Estimate(item, costs[state] + costElsewhere);
            Gains[state] += weight * estimate.Gain;
            rates[state] += weight * estimate.Chance;
        }
    }

    private void AddPlanned(StockDraw draw, double sales, double margin, double share)
    {
        double[] costs = Costs(draw);
        double[] rates = Rates(draw);
        Vector<double> margins = new(margin);
        int state = 0;
        for (; state + Vector<double>.Count <= costs.Length; state += Vector<double>.Count)
        {
            Vector<double> cost = new(costs, state);
            Vector<double> gain = sales * (new Vector<double>(share) - Vector.MinNative(cost, margins));
            Vector<double> rate = Vector.ConditionalSelect(Vector.LessThan(cost, margins), new Vector<double>(sales), Vector<double>.Zero);
            (new Vector<double>(Gains, state) + gain).CopyTo(Gains, state);
            (new Vector<double>(rates, state) + rate).CopyTo(rates, state);
        }

        for (; state < costs.Length; state++)
        {
            Gains[state] += sales * (share - double.MinNative(costs[state], margin));
            rates[state] += costs[state] < margin ? sales : 0;
        }
    }

    /// <summary>Overwrites the costs of her items, and says whether any changed. An item of another block is ample or impossible.</summary>
    private bool ReadCosts(Visitor visitor, int state, Span<double> costs)
    {
        bool changed = false;
        for (int item = 0; item < costs.Length; item++)
        {
            StockDraw draw = visitor.Draws[item][0];
            double cost = draw.Block == block ? _costs[draw.Index][state] : draw.Cost([0], 0);
            changed |= cost != costs[item];
            costs[item] = cost;
        }

        return changed;
    }

    private void AddRates(Visitor visitor, int state, ReadOnlySpan<double> sales, double weight)
    {
        for (int item = 0; item < sales.Length; item++)
        {
            StockDraw draw = visitor.Draws[item][0];
            if (draw.Block == block)
                _rates[draw.Index][state] += weight * sales[item];
        }
    }
}
