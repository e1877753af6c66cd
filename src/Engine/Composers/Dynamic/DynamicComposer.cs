using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Composers.Dynamic.Ceilings;
using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Moves each buyer's offer with the stock and the buyers still to come.</summary>
/// <param name="joinsItems">
/// Whether items whose joint stocks are few share one table. Without that, small markets are planned as large ones are.
/// </param>
internal sealed class DynamicComposer(bool joinsItems = true) : IComposer
{
    /// <summary>The most items to find real prices for, counted over all distinct buyers.</summary>
    private const int MostPricedItems = 4_000;

    public string Name => "dynamic";

    public bool SellsLive => true;

    public Obstacle? FindObstacle(CheckedMarket market, ArrivalOrder order, bool findShares)
    {
        if (market.Season is null && Obstacle.UnlessListed(order) is { } unknownOrder)
            return unknownOrder;
        foreach (BuyerKind kind in market.Present)
        {
            Obstacle? obstacle = Obstacle.UnlessShared(kind, findShares);
            if (market.HasPriceRules)
                obstacle ??= Obstacle.UnlessKeepsPriceRules(kind);
            if (obstacle is not null)
                return obstacle;
        }

        double cells = TableSizes.CellsFor(market);
        if (cells <= TableSizes.MostCells)
            return null;
        return new($"its stock tables would take {Megabytes(cells)}, past the limit of {Megabytes(TableSizes.MostCells)}");
    }

    public bool NeedsShares(BuyerKind kind) => true;

    public Plan Plan(PlanBasis basis)
    {
        CheckedMarket market = basis.Market;
        TableSizes sizes = new(market, joinsItems);
        Schedule schedule = new(market, sizes.Timeline, sizes.Tops, sizes.JointItems);
        double[] unitCosts = Array.ConvertAll(basis.Relaxed.ShadowPrices, price => price ?? 0);
        string? unpriced = FindPricingLimit(market);
        KindOffers[] offers = FindOffers(basis, schedule, unitCosts, findsPrices: unpriced is null);
        Floor floor = new(schedule, offers, usesBooks: true);
        double[] usualCosts = StartPrices(basis, floor, offers) ?? unitCosts;
        floor.Fill(schedule.Blocks, basis.Workers);
        OfferPlanner.Improve(floor, offers, basis.Workers);

        // Real prices nearly always prove more than alpha does, but no theorem says so.
        if (Array.Exists(market.Present, kind => offers[kind.Index].Book is not null))
        {
            Floor fromAlpha = new(new Schedule(market, sizes.Timeline, sizes.Tops, joint: []), offers, usesBooks: false);
            fromAlpha.Fill(fromAlpha.Schedule.Blocks, basis.Workers);
            floor = fromAlpha.Worth.Total > floor.Worth.Total ? fromAlpha : floor;
        }

        DynamicPolicy policy = new(floor, WorthEstimate.Find(floor, offers, usualCosts, basis.Workers), offers, sizes.Tops);
        return new DynamicPlan(basis, policy, unpriced, () => CeilingFinder.Find(market, sizes, offers, unitCosts));
    }

    private static string Megabytes(double cells) => $"{Math.Floor(cells * sizeof(double) / (1 << 20)):N0} MB";

    /// <summary>The limit that keeps real prices from buyers who could have them, if the market is past one.</summary>
    private static string? FindPricingLimit(CheckedMarket market)
    {
        IEnumerable<BuyerKind> priced = market.Present.Where(kind => PricedBuyer.Fits(market, kind) || ModelSearch.Fits(market, kind));
        long items = priced.Sum(kind => (long)kind.Items.Length);
        if (items > MostPricedItems)
            return $"the distinct buyers list {items:N0} items in all, past the limit of {MostPricedItems:N0} for searching prices";
        if (items > 0 && 2 * TableSizes.CellsFor(market) > TableSizes.MostCells)
            return $"a second set of stock tables would pass the limit of {Megabytes(TableSizes.MostCells)}";
        return null;
    }

    private static KindOffers[] FindOffers(PlanBasis basis, Schedule schedule, double[] unitCosts, bool findsPrices)
    {
        CheckedMarket market = basis.Market;
        int books = market.Present.Count(kind => PricedBuyer.Fits(market, kind));
        KindOffers OffersOf(BuyerKind kind)
        {
            SharedBuyer shared = basis.Share(kind);
            Responses responses = new(kind, shared.Responder, kind.Alpha);
            KindOffers offers = new(responses, responses.AtShares(shared));
            if (findsPrices && ModelSearch.Fits(market, kind))
                return offers with { Search = new ModelSearch(kind) };
            if (!findsPrices || !PricedBuyer.Fits(market, kind))
                return offers;
            double states = schedule.VisitorOf[kind.Index].Home?.States ?? double.PositiveInfinity;
            double questions = states * schedule.Timeline.StepsOf(kind);
            return offers with { Book = new PriceBook(new PricedBuyer(kind), ClearingCosts.Of(kind, unitCosts), questions, books) };
        }

        return basis.ForEachKind(OffersOf);
    }

    /// <summary>
    /// Gives ladders and a first planned offer to those with real prices who need them. Returns the items' costs that it did so at, or
    /// null.
    /// </summary>
    private static double[]? StartPrices(PlanBasis basis, Floor floor, KindOffers[] offers)
    {
        bool Spans(BuyerKind kind) => offers[kind.Index].Book is not null && floor.Schedule.VisitorOf[kind.Index].Home is null;
        BuyerKind[] priced = Array.FindAll(basis.Market.Present, kind => Spans(kind) || offers[kind.Index].Search is not null);
        if (priced.Length == 0)
            return null;
        double[] unitCosts = ClearingCosts.Find(basis.Market, offers, basis.Relaxed, basis.Workers);
        void Start(BuyerKind kind)
        {
            KindOffers sources = offers[kind.Index];
            double[] costs = ClearingCosts.Of(kind, unitCosts);
            if (sources.Book is not { } book)
            {
                offers[kind.Index] = sources with { Ladders = sources.Search!.Ladders(costs) };
                return;
            }

            PlannedOffer usual = book.BestOnce(costs);
            floor.Plan(kind, [usual]);
            offers[kind.Index] = sources with { Ladders = book.Buyer.Ladders(usual.Prices!.Prices, costs) };
        }

        basis.Workers.For(priced.Length, at => Start(priced[at]));
        return unitCosts;
    }
}
