using ExAnte.Engine.Common;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers;

/// <summary>A plan that serves buyers one at a time, through the shared selling step.</summary>
internal abstract class SequentialPlan(PlanBasis basis) : Plan(basis)
{
    public abstract ISalePolicy Policy { get; }

    /// <summary>Whether offers move with the stock and the moment. Otherwise a kind has one offer, which may be held back.</summary>
    public abstract bool OffersFollowStock { get; }

    /// <summary>In a season, the times at which offers can change while the stock does not, from 0; otherwise empty.</summary>
    public virtual IReadOnlyList<double> PriceTimes => [];

    /// <summary>Whether buyers are served in an order of the plan's own, which is its policy's queue.</summary>
    public virtual bool HasOwnOrder => false;

    /// <summary>A sentence on that order, or null where it has none.</summary>
    public string? OrderOfService =>
        HasOwnOrder
            ? $"The order of service is {Phrases.List(Policy.Queue.Select(kind => kind.Group.Entry.Name).Distinct(), "and last")}."
            : null;

    protected static string ListedOrder(string order) =>
        $"Buyers must be served in {order}. Who takes which turn must not depend on values, bids or earlier sales.";

    /// <summary>
    /// What the plan holds the last of an item's units left to be worth, beyond its cost and salvage; null where it keeps no such figure.
    /// </summary>
    /// <param name="turn">In a season only its time is read.</param>
    /// <param name="item">An item, not a product.</param>
    /// <param name="stock">Laid out by the policy, with at least one unit of the item.</param>
    public virtual double? BidPrice(Turn turn, int item, ReadOnlySpan<int> stock) => null;

    /// <summary>
    /// The least expected objective from this turn on, with the salvage of the stock that is left; null where none is proved.
    /// </summary>
    /// <param name="next">The first turn that it covers. In a season only its time is read.</param>
    /// <param name="stock">Laid out by the policy.</param>
    public virtual double? GuaranteeFrom(Turn next, ReadOnlySpan<int> stock) => null;

    /// <summary>A way to look at offers without selling.</summary>
    public abstract IOfferViewer NewViewer();

    /// <summary>What an audit should watch beyond the promises that all plans share, or null.</summary>
    public virtual IComposerAudit? NewAudit() => null;
}
