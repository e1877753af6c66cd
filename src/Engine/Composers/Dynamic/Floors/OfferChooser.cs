using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Floors;

/// <summary>Chooses the offer that adds most to the floor's tables, on average over the stocks that a step is likely to meet.</summary>
/// <remarks>
/// A sale at the margin m is charged the mean of min(cost, m) by each block. Near m that is a fixed part plus a share of m, so the best
/// margin is the best response to the fixed part over one less that share.
/// </remarks>
internal sealed class OfferChooser(Schedule schedule)
{
    private const double AnyMargin = IResponder.Prohibitive / 2;

    private readonly LikelyCosts[][] _costs = [.. schedule.Blocks.Select(block => block.Draws.Select(_ => new LikelyCosts()).ToArray())];
    private readonly double[] _effective = new double[schedule.Market.MostItems];

    // For each kind and item, the last margin at which it was offered. An item that is closed is judged near there.
    private readonly double[]?[] _lastMargins = new double[]?[schedule.Market.Kinds.Length];

    /// <summary>Takes a block's costs after the step, and how likely each state is before it.</summary>
    public void Expect(StepGains step, ReadOnlySpan<double> chances)
    {
        foreach (StockDraw draw in step.Block.Draws)
            _costs[step.Block.Index][draw.Index].Set(step.Costs(draw), chances);
    }

    public PlannedOffer Improve(Visitor visitor, KindOffers offers, PlannedOffer current)
    {
        Span<double> costs = _effective.AsSpan(0, visitor.Draws.Length);
        double[] margins = _lastMargins[visitor.Kind.Index] ??= [.. Best(offers, new double[costs.Length]).Margins];
        for (int item = 0; item < costs.Length; item++)
        {
            bool isOpen = current.Chances[item] > 0;
            margins[item] = isOpen ? current.Margins[item] : margins[item];
            costs[item] = EffectiveCost(visitor.Draws[item], margins[item]);
            if (!isOpen || costs[item] >= margins[item])
                costs[item] = Math.Min(costs[item], EffectiveCost(visitor.Draws[item], AnyMargin));
        }

        PlannedOffer proposed = Best(offers, costs);
        return Gain(visitor, proposed) > Gain(visitor, current) ? proposed : current;
    }

    private static PlannedOffer Best(KindOffers offers, ReadOnlySpan<double> costs) =>
        offers.Book?.Best(costs) ?? offers.Responses.Best(costs[0]);

    private double Gain(Visitor visitor, PlannedOffer offer)
    {
        double gain = 0;
        for (int item = 0; item < visitor.Draws.Length; item++)
        {
            if (offer.Chances[item] == 0)
                continue;
            var (fixedPart, share) = Charge(visitor.Draws[item], offer.Margins[item]);
            gain += offer.Chances[item] * ((offer.Margins[item] * (1 - share)) - fixedPart);
        }

        return gain;
    }

    private double EffectiveCost(StockDraw[] draws, double margin)
    {
        var (fixedPart, share) = Charge(draws, margin);
        return share < 1 - StockFlow.Negligible ? fixedPart / (1 - share) : IResponder.Prohibitive;
    }

    private (double FixedPart, double Share) Charge(StockDraw[] draws, double margin)
    {
        double fixedPart = 0;
        double share = 0;
        foreach (StockDraw draw in draws)
        {
            var (meanBelow, chanceAbove) = _costs[draw.Block.Index][draw.Index].Split(margin);
            fixedPart += meanBelow;
            share += chanceAbove;
        }

        return (fixedPart, share);
    }
}
