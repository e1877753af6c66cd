using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Running;
using ExAnte.Engine.Selling;
using ExAnte.Engine.Sharing;

namespace ExAnte.Engine.Dynamic;

/// <summary>Moves each buyer's offer with the stock and the buyers still to come, and withholds nothing at random.</summary>
internal sealed class DynamicPolicy : ISalePolicy
{
    /// <summary>Takes a shared buyer for each of the roster's members that has buyers, at the member's index.</summary>
    public DynamicPolicy(Roster roster, SharedBuyer[] buyers, Workers workers)
    {
        (Roster, Buyers, Shelves) = (roster, buyers, Shelves.Plain(roster));
        Costs = new StockCosts(roster, GainOf, workers);
        BetterOffersOmitted = BetterOffers.Obstacle(roster);
        Better =
            BetterOffersOmitted is null && roster.Present.Any(member => BetterOffers.CanImprove(roster, member))
                ? new BetterOffers(this, workers)
                : null;
        Kept = new KeptOffers(roster, Costs);
    }

    public Roster Roster { get; }

    public ArrivalOrder Order => ArrivalOrder.Listed;

    public Member[] Queue => Roster.Present;

    public Shelves Shelves { get; }

    public SharedBuyer[] Buyers { get; }

    /// <summary>The tables behind the guarantee, which is their worth.</summary>
    public StockCosts Costs { get; }

    public BetterOffers? Better { get; }

    /// <summary>Why buyers whose prices could be searched get their models' own mechanisms instead.</summary>
    public string? BetterOffersOmitted { get; }

    public KeptOffers Kept { get; }

    public Seller NewSeller() => new DynamicSeller(this);

    /// <summary>What one of her items is sure to earn beyond the cost of the units that she takes.</summary>
    public Func<double, double> GainOf(Member member, int item)
    {
        SharedBuyer buyer = Buyers[member.Index];
        if (member.Items.Length > 1)
            return cost => PlannedGain(member, item, cost);
        return cost =>
        {
            double cap = 0,
                value = buyer.Responder.BestResponse([cost / member.Alpha], new Span<double>(ref cap));
            return Math.Max(0, (member.Alpha * value) - (cost * cap));
        };
    }

    public double PlannedGain(Member member, int item, double cost) =>
        Math.Max(0, (member.Alpha * Buyers[member.Index].Shares[item]) - (cost * Buyers[member.Index].Caps[item]));
}
