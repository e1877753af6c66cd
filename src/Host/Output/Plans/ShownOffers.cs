using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Host.Output.Plans;

/// <summary>The offers that a plan shows. Ask for typical stocks and usual offers in the order of service.</summary>
internal sealed class ShownOffers(SequentialPlan plan)
{
    private readonly IOfferViewer _viewer = plan.NewViewer();
    private readonly double[] _planned = new double[plan.Market.Supplies.Length];
    private readonly int[] _stock = [.. plan.Market.Supplies];
    private int _group,
        _copy;

    /// <summary>The supply less the caps of all buyers before her, but not sold out. It is good until the next call.</summary>
    public ReadOnlySpan<int> TypicalStock(BuyerKind kind, int copy = 0)
    {
        for (; _group < kind.Index; _group++, _copy = 0)
            PassUntil(plan.Market.Kinds[_group].Count);
        PassUntil(copy);
        return _stock;
    }

    /// <summary>
    /// What her group's first buyer faces: at a typical stock under the dynamic composer, and otherwise when nothing is held back.
    /// </summary>
    public Terms Usual(BuyerKind kind) => At(kind, 0, plan.OffersFollowStock ? TypicalStock(kind) : []);

    /// <summary>What a buyer faces after so many of her group, at a stock. Only the dynamic composer looks at either.</summary>
    public Terms At(BuyerKind kind, int copy, ReadOnlySpan<int> stock)
    {
        try
        {
            return CheckedTerms.Of(kind, _viewer.MechanismAt(kind, Moment.OfTurn(copy), stock).Describe());
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    private void PassUntil(int copy)
    {
        int[] items = plan.Market.Kinds[_group].Items;
        for (int local = 0; local < items.Length && copy > _copy; local++)
        {
            int item = items[local],
                supply = plan.Market.Supplies[item];
            _planned[item] += (copy - _copy) * plan.Relaxed.Allotments[_group].Caps[local];
            _stock[item] = Math.Clamp((int)Math.Round(supply - _planned[item]), Math.Min(1, supply), supply);
        }

        _copy = Math.Max(_copy, copy);
    }
}
