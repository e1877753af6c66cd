using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Host.Output.Plans;

/// <summary>The offers that a plan shows. An instance belongs to one thread.</summary>
internal sealed class ShownOffers(SequentialPlan plan)
{
    private readonly IOfferViewer _viewer = plan.NewViewer();

    public TypicalStock Typical { get; } = new(plan);

    /// <summary>The first turn of her kind, or in a season the first time at which she can come.</summary>
    public Turn FirstTurn(BuyerKind kind)
    {
        if (plan.Market.Season is not { } season)
            return new(kind, Moment.OfTurn(0));
        return new(kind, Moment.At(SeasonTimes.Window(season, kind.Group.Arrivals!).From));
    }

    /// <summary>What the first of her kind faces: at a typical stock where offers follow it, and otherwise when nothing is held back.</summary>
    public Terms Usual(BuyerKind kind)
    {
        Turn first = FirstTurn(kind);
        return At(first, plan.OffersFollowStock ? Typical.At(first) : []);
    }

    /// <summary>What she faces when one item has so many units left, and the others a typical stock.</summary>
    public Terms WithUnitsLeft(Turn turn, int item, int unitsLeft)
    {
        int[] stock = [.. Typical.At(turn)];
        stock[item] = unitsLeft;
        return At(turn, stock);
    }

    public Terms At(Turn turn, ReadOnlySpan<int> stock)
    {
        try
        {
            return CheckedTerms.Of(turn.Kind, _viewer.MechanismAt(turn.Kind, turn.Moment, stock).Describe());
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(turn.Kind.Group, error);
        }
    }
}
