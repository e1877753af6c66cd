using System.Numerics.Tensors;
using ExAnte.Engine.Composers.Dynamic.Floors;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Makes the offer for a step and a stock: the best one found that earns what the tables count on. It belongs to one thread.</summary>
internal sealed class OfferMaker(Floor floor, KindOffers[] offers)
{
    private const int MostRemembered = 20_000;

    private static readonly IMechanism Nothing = new NoOffer();

    private readonly double[] _costs = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _laterCosts = new double[floor.Schedule.Market.MostItems];
    private readonly double[] _caps = new double[floor.Schedule.Market.MostItems];

    // Many states have the same best response, so its mechanism is looked up by a hash of the caps.
    private readonly Dictionary<(int Kind, ulong Hash), (double[] Caps, IMechanism Mechanism)> _remembered = [];

    public IMechanism Make(BuyerKind kind, int step, ReadOnlySpan<int> stock)
    {
        // The plan expected nobody of her kind, so the tables hold no offer for her.
        if (floor.Schedule.VisitorOf[kind.Index] is not { } visitor)
            return Nothing;
        Span<double> costs = _costs.AsSpan(0, kind.Items.Length);
        Span<double> laterCosts = _laterCosts.AsSpan(0, costs.Length);
        ReadCosts(visitor, step, stock, costs, laterCosts);
        KindOffers sources = offers[kind.Index];
        if (floor.BookOf(kind) is { } book)
        {
            if (visitor.Home is not null)
                return book.Best(laterCosts).PricesAt(kind, costs);
            PlannedOffer planned = floor.Planned(kind, step);
            PlannedOffer proposed = book.Best(costs);
            return (proposed.Profit(costs) >= planned.Profit(costs) ? proposed : planned).PricesAt(kind, costs);
        }

        Span<double> caps = _caps.AsSpan(0, costs.Length);
        if (sources.Book is not null || sources.Ladders is not null)
        {
            double owed = visitor.Home is null ? floor.Planned(kind, step).Profit(costs) : sources.Responses.Gain(costs, caps);
            if (Propose(kind, sources, costs, owed) is { } prices)
                return prices;
        }

        sources.Responses.Gain(costs, caps);
        return MechanismFor(kind, caps);
    }

    /// <summary>Real prices for a buyer whose tables count only on alpha, where they are proven to earn what she owes.</summary>
    private PriceList? Propose(BuyerKind kind, KindOffers sources, ReadOnlySpan<double> costs, double owed)
    {
        if (sources.Book is not { } book)
            return sources.Ladders!.Propose(costs, owed);
        Span<double> fullCosts = _laterCosts.AsSpan(0, costs.Length);
        TensorPrimitives.Divide(costs, kind.Alpha, fullCosts);
        PlannedOffer proposed = book.Best(fullCosts);
        return proposed.Profit(costs) >= owed ? proposed.PricesAt(kind, costs) : null;
    }

    /// <summary>Writes the most that each of her items can cost during the step, and what it costs after it.</summary>
    private void ReadCosts(Visitor visitor, int step, ReadOnlySpan<int> stock, Span<double> costs, Span<double> laterCosts)
    {
        bool isSpread = floor.Schedule.Timeline.IsSpread(step);
        for (int item = 0; item < costs.Length; item++)
        {
            if (!Seller.IsInStock(visitor.Kind, item, stock))
            {
                costs[item] = laterCosts[item] = IResponder.Prohibitive;
                continue;
            }

            costs[item] = laterCosts[item] = 0;
            foreach (StockDraw draw in visitor.Draws[item])
            {
                StockBlock block = draw.Block;
                if (block.Items.Length == 0)
                    continue;
                int row = visitor.FirstRow(block) + step;
                int state = block.StateOf(stock);
                double later = draw.Cost(floor.Worth.Row(block, row + 1), state);
                laterCosts[item] += later;
                costs[item] += isSpread ? Math.Max(later, draw.Cost(floor.Worth.Row(block, row), state)) : later;
            }
        }
    }

    private IMechanism MechanismFor(BuyerKind kind, ReadOnlySpan<double> caps)
    {
        ulong hash = 0;
        foreach (double cap in caps)
            hash = (ulong.RotateLeft(hash, 23) ^ BitConverter.DoubleToUInt64Bits(cap)) * 0x9E3779B97F4A7C15;
        if (_remembered.TryGetValue((kind.Index, hash), out var known) && caps.SequenceEqual(known.Caps))
            return known.Mechanism;
        if (_remembered.Count >= MostRemembered)
            _remembered.Clear();
        IMechanism mechanism = offers[kind.Index].Responses.Responder.Mechanism(caps);
        _remembered[(kind.Index, hash)] = (caps.ToArray(), mechanism);
        return mechanism;
    }

    private sealed class NoOffer : IMechanism, IOffer
    {
        public IOffer DrawOffer(RandomSource random) => this;

        public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) { }

        public Terms Describe() => new();
    }
}
