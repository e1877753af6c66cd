using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Composers.Dynamic.Tables;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>
/// Makes the offer for a step and a stock: the best one found that earns what the floor counts on. It belongs to one thread.
/// </summary>
internal sealed class OfferMaker(Floor floor, StockTables estimate, KindOffers[] offers)
{
    private static readonly IMechanism Nothing = new NoOffer();

    // Proposals that fail the test move this far from the estimated costs towards the floor's.
    private static readonly double[] Retreats = [0, 0.5];

    private readonly double[] _costs = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _laterCosts = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _estimates = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _proposalCosts = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _caps = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _prices = new double[floor.Schedule.Market.MostItems];
    private readonly RecentOffers<IMechanism> _byCaps = new();
    private readonly RecentOffers<PlannedOffer> _byPrices = new();

    public IMechanism Make(BuyerKind kind, int step, ReadOnlySpan<int> stock)
    {
        // The plan expected nobody of her kind, so the tables hold no offer for her.
        if (floor.Schedule.VisitorOf[kind.Index] is not { } visitor)
            return Nothing;
        int width = kind.Items.Length;
        Span<double> costs = _costs.AsSpan(0, width);
        double owed = ReadFloor(visitor, step, stock);
        KindOffers sources = offers[kind.Index];
        PriceBook? book = floor.BookOf(kind);
        if (book is not null && visitor.Home is not null)
            return book.Best(_laterCosts.AsSpan(0, width)).PricesAt(kind, costs);

        Span<double> caps = _caps.AsSpan(0, width);
        if (sources.Ladders is not null || (visitor.Home is null && width == 1))
        {
            if (visitor.Home is not null)
                owed = sources.Responses.Gain(costs, caps);
            if (Propose(visitor, step, stock, owed) is { } proposed)
                return proposed;
        }

        if (book is not null)
            return floor.Planned(kind, step).PricesAt(kind, costs);
        sources.Responses.Gain(costs, caps);
        return MechanismFor(kind, caps);
    }

    /// <summary>
    /// The best offer at the estimated costs, or failing that at costs nearer the floor's, if it is sure to earn what she owes.
    /// </summary>
    private IMechanism? Propose(Visitor visitor, int step, ReadOnlySpan<int> stock, double owed)
    {
        int width = visitor.Draws.Length;
        ReadEstimates(visitor, step, stock);
        foreach (double retreat in Retreats)
        {
            for (int item = 0; item < width; item++)
                _proposalCosts[item] = double.Lerp(_estimates[item], _costs[item], retreat);
            if (OfferIfSure(visitor.Kind, _proposalCosts.AsSpan(0, width), _costs.AsSpan(0, width), owed) is { } offer)
                return offer;
        }

        return null;
    }

    private IMechanism? OfferIfSure(BuyerKind kind, ReadOnlySpan<double> proposalCosts, ReadOnlySpan<double> costs, double owed)
    {
        KindOffers sources = offers[kind.Index];
        if (sources.Book is null && sources.Search is null)
            return BestResponseIfSure(kind, proposalCosts[0], costs[0], owed);
        Span<double> prices = _prices.AsSpan(0, costs.Length);
        sources.Ladders!.WritePrices(proposalCosts, prices);
        if (sources.Search is { } search)
            return search.OfferIfSure(prices.ToArray(), costs, owed);
        if (!_byPrices.TryFind(kind, prices, out PlannedOffer? proposed))
            proposed = _byPrices.Keep(kind, prices, sources.Book!.Buyer.OfferAt(prices.ToArray()));
        return proposed.Profit(costs) >= owed ? proposed.PricesAt(kind, costs) : null;
    }

    /// <summary>For a buyer of one product that spans blocks.</summary>
    private IMechanism? BestResponseIfSure(BuyerKind kind, double proposalCost, double cost, double owed)
    {
        var (gain, cap) = offers[kind.Index].Responses.GainFromOne(proposalCost);
        double profit = cap > 0 ? gain - (cap * (cost - proposalCost)) : 0;

        // True values may be higher than a sample's, and more sales below the cost would lose more.
        double least = kind.Group.Entry.HasSampledPrior ? Math.Max(0, owed) : owed;
        return profit >= least ? MechanismFor(kind, [cap]) : null;
    }

    /// <summary>
    /// Notes the most that each of her items can cost during the step, and what it costs after it. For a buyer who spans blocks, gives
    /// what the tables count on from her planned offer.
    /// </summary>
    private double ReadFloor(Visitor visitor, int step, ReadOnlySpan<int> stock)
    {
        bool isSpread = floor.Schedule.Timeline.IsSpread(step);
        PlannedOffer planned = floor.Planned(visitor.Kind, step);
        double owed = 0;
        for (int item = 0; item < visitor.Draws.Length; item++)
        {
            double margin = planned.Margins[item];
            double charged = 0;
            _costs[item] = _laterCosts[item] = 0;
            foreach (StockDraw draw in visitor.Draws[item])
            {
                double later = CostIn(floor.Worth, visitor, draw, step + 1, stock);
                double most = isSpread ? Math.Max(later, CostIn(floor.Worth, visitor, draw, step, stock)) : later;
                _laterCosts[item] += later;
                _costs[item] += most;
                charged += Math.Min(most, margin);
            }

            owed += planned.Chances[item] * (margin - charged);
            if (!Seller.IsInStock(visitor.Kind, item, stock))
                _costs[item] = _laterCosts[item] = IResponder.Prohibitive;
        }

        return owed;
    }

    private void ReadEstimates(Visitor visitor, int step, ReadOnlySpan<int> stock)
    {
        for (int item = 0; item < visitor.Draws.Length; item++)
        {
            _estimates[item] = 0;
            foreach (StockDraw draw in visitor.Draws[item])
                _estimates[item] += CostIn(estimate, visitor, draw, step + 1, stock);
            if (_costs[item] >= IResponder.Prohibitive)
                _estimates[item] = _costs[item];
        }
    }

    private static double CostIn(StockTables tables, Visitor visitor, StockDraw draw, int step, ReadOnlySpan<int> stock)
    {
        StockBlock block = draw.Block;
        if (block.Items.Length == 0)
            return draw.Cost([0], 0);
        return draw.Cost(tables.Row(block, visitor.FirstRow(block) + step), block.StateOf(stock));
    }

    private IMechanism MechanismFor(BuyerKind kind, ReadOnlySpan<double> caps)
    {
        if (_byCaps.TryFind(kind, caps, out IMechanism? known))
            return known;
        return _byCaps.Keep(kind, caps, offers[kind.Index].Responses.Responder.Mechanism(caps));
    }

    private sealed class NoOffer : IMechanism, IOffer
    {
        public IOffer DrawOffer(RandomSource random) => this;

        public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) { }

        public Terms Describe() => new();
    }
}
