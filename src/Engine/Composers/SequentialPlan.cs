using ExAnte.Engine.Common;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers;

/// <summary>A plan that serves buyers one at a time, through the shared selling step.</summary>
internal abstract class SequentialPlan(PlanBasis basis) : Plan(basis)
{
    public abstract ISalePolicy Policy { get; }

    /// <summary>Whether offers move with the stock and the moment. Otherwise a kind has one offer, which may be held back.</summary>
    public abstract bool OffersFollowStock { get; }

    /// <summary>Whether buyers are served in an order of the plan's own, which is its policy's queue.</summary>
    public virtual bool HasOwnOrder => false;

    /// <summary>A sentence on that order, or null where it has none.</summary>
    public string? OrderOfService =>
        HasOwnOrder ? $"The order of service is {Phrases.List(Policy.Queue.Select(kind => kind.Group.Entry.Name).Distinct(), "and last")}." : null;

    protected static string ListedOrder(string order) =>
        $"Buyers must be served in {order}. Who takes which turn must not depend on values, bids or earlier sales.";

    /// <summary>A way to look at offers without selling.</summary>
    public abstract IOfferViewer NewViewer();

    /// <summary>What an audit should watch beyond the promises that all plans share, or null.</summary>
    public virtual IComposerAudit? NewAudit() => null;
}
