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

    /// <summary>
    /// What the first of her kind faces: at a typical stock where offers follow it, and otherwise when nothing is held back.
    /// </summary>
    public Terms Usual(BuyerKind kind)
    {
        Turn first = FirstTurn(kind);
        return At(first, plan.OffersFollowStock ? Typical.At(first) : []);
    }

    /// <summary>Where <see cref="WithUnitsLeft"/> puts the other items.</summary>
    public static string OtherItems(CheckedMarket market) =>
        market.Season is null ? "The other items are at a typical stock." : "The other items have the same share of their supply left.";

    /// <summary>What she faces when one item has so many units left.</summary>
    public Terms WithUnitsLeft(Turn turn, int item, int unitsLeft)
    {
        int[] stock = [.. Typical.At(turn)];

        // Late in a season a typical stock is a unit or two of everything, and prices would jump with each one.
        if (plan.Market.Season is not null)
        {
            foreach (var (other, supply) in plan.Market.Supplies.Index())
                stock[other] = Math.Max(Typical.Least(other), (int)Math.Ceiling((double)supply * unitsLeft / plan.Market.Supplies[item]));
        }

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
