using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <param name="basis">What it was planned from.</param>
/// <param name="policy">How it sells.</param>
/// <param name="unpriced">Why buyers who could have real prices get their models' own mechanisms instead.</param>
/// <param name="findCeiling">Called only if the ceiling is asked for, since a sale does not need it.</param>
internal sealed class DynamicPlan(PlanBasis basis, DynamicPolicy policy, string? unpriced, Func<double?> findCeiling)
    : SequentialPlan(basis)
{
    private const string RandomArrivals =
        "Buyers come at random and independently, at the stated rates. Each decides at once, and does not wait for a lower price.";

    private readonly Floor _floor = policy.Floor;
    private readonly Schedule _schedule = policy.Floor.Schedule;
    private readonly Lazy<double?> _ceiling = new(findCeiling);

    public override ISalePolicy Policy => policy;

    public override double Guarantee { get; } = policy.Floor.Worth.Total + basis.Market.SalvageOfSupply;

    public override Ceiling? Ceiling =>
        _ceiling.Value is { } most ? new(Math.Min(Bound, most + Market.SalvageOfSupply), CeilingClass) : null;

    public override double? GuaranteeConfidence =>
        Market.Stated.CautiousConfidence is { } chance && Market.Present.Where(kind => kind.Group.Entry.HasSampledPrior).All(FacesOnePrice)
            ? chance
            : null;

    public override bool OffersFollowStock => true;

    public override IReadOnlyList<double> PriceTimes { get; } = (policy.Floor.Schedule.Timeline as SeasonTimeline)?.Starts ?? [];

    public override string HowItSells =>
        Market.Season is null
            ? "Buyers are served one at a time, at prices that move with the stock and with the buyers still to come."
            : "Buyers are served as they come, at prices that move with the clock and the stock. One who declines changes nothing.";

    public override IEnumerable<string> Assumptions
    {
        get
        {
            yield return Market.Season is null ? ListedOrder("the order that the market lists") : RandomArrivals;
            if (unpriced is not null)
            {
                yield return $"Better prices were not searched for, as {unpriced}. So the guarantee counts only on each model's own "
                    + "mechanism, and both it and the average may be well below what real prices could reach.";
            }

            if (_floor.MayFall)
                yield return "The guarantee is proven only for a sale in which nothing is cancelled.";
        }
    }

    private string CeilingClass
    {
        get
        {
            string when = Market.Season is null ? "in this order" : "as buyers come";
            if (!Array.TrueForAll(Market.Present, kind => kind.Buyer is ISaleChances))
                return $"making offers that the bound covers, one at a time {when},";
            return Market.HasPriceRules ? $"posting allowed prices {when}" : $"posting prices {when}";
        }
    }

    public override IOfferViewer NewViewer() => new DynamicSeller(policy);

    public override double? BidPrice(Turn turn, int item, ReadOnlySpan<int> stock)
    {
        StockBlock block = _schedule.BlockOf(item);
        if (block == _schedule.Ample)
            return 0;
        Turn after = Market.Season is null ? turn with { Moment = Moment.OfTurn(turn.Copy + 1) } : turn;
        int[] oneFewer = stock.ToArray();
        oneFewer[item]--;
        return Math.Max(0, WorthAt(policy.Estimate, block, after, stock) - WorthAt(policy.Estimate, block, after, oneFewer));
    }

    public override double? GuaranteeFrom(Turn next, ReadOnlySpan<int> stock)
    {
        if (!StaysAmple(next, stock))
            return null;
        double worth = 0;
        foreach (StockBlock block in _schedule.Blocks)
            worth += WorthAt(_floor.Worth, block, next, stock);
        foreach (Item item in Market.Items)
            worth += item.Salvage * stock[item.Index];
        return worth;
    }

    /// <summary>Then her price is never below its cost, so higher values than her prior's only bring more profit.</summary>
    private bool FacesOnePrice(BuyerKind kind) =>
        Market.Objective == Objective.Revenue
        && kind.Buyer is ISaleChances { Values: IndependentValues { Priors: [Prior] } }
        && policy.OffersOf(kind).Responses.Responder.Mechanism([1.0]) is PostedPrices;

    /// <summary>Whether the items that have no table still suffice for everyone to come. After an amendment they may not.</summary>
    private bool StaysAmple(Turn next, ReadOnlySpan<int> stock)
    {
        double[] wanted = new double[Market.Supplies.Length];
        foreach (BuyerKind kind in Market.Present.Where(kind => kind.Index >= next.Kind.Index))
        {
            int turns = Math.Max(0, kind == next.Kind ? kind.Count - next.Copy : kind.Count);
            IEnumerable<ItemUse> uses = kind.Buyer.Items.Where(product => product.Supply > 0).SelectMany(product => product.Uses);
            foreach (var ofItem in uses.GroupBy(use => use.Item, use => use.Units))
                wanted[ofItem.Key] += (double)turns * ofItem.Max();
        }

        for (int item = 0; item < wanted.Length; item++)
        {
            if (_schedule.BlockOf(item) == _schedule.Ample && stock[item] < wanted[item])
                return false;
        }

        return true;
    }

    private double WorthAt(StockTables tables, StockBlock block, Turn turn, ReadOnlySpan<int> stock)
    {
        // In a listed order, the block's next visit may be a later kind's.
        Visit? visit = block.Visits.Find(visit => Market.Season is not null || visit.Visitors[0].Kind.Index >= turn.Kind.Index);
        if (visit is null)
            return 0;
        int state = block.StateOf(stock);
        BuyerKind kind = visit.Visitors[0].Kind;
        Moment moment = Market.Season is not null || kind == turn.Kind ? turn.Moment : Moment.OfTurn(0);
        int row = visit.FirstRow + _schedule.Timeline.StepAt(kind, moment);
        double progress = _schedule.Timeline.Progress(kind, moment);
        return double.Lerp(tables.Row(block, row)[state], tables.Row(block, row + 1)[state], progress);
    }
}
