using System.Numerics.Tensors;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>Clears an affine rule for bidders who take one unit each, as a <see cref="Matching"/>.</summary>
internal sealed class PathClearer : Clearer
{
    private readonly AffineLayout _layout;
    private readonly Matching _matching;
    private readonly Lot[] _singles;
    private readonly double[] _gains;
    private readonly Dictionary<int, double[]> _swaps = [];

    // For each bid. The cost of an item with no supply is infinite.
    private readonly double[] _costs;
    private readonly double[] _weights;
    private readonly double[] _reserves;
    private readonly double[] _scores;

    public PathClearer(AffineLayout layout, BuyerKind[] bidders, AffineTerms terms)
        : base(layout.Market, bidders)
    {
        _layout = layout;
        _singles = Lot.Singles(Market.MostItems);
        _gains = new double[Market.Supplies.Length + 1];
        double CostOf(BuyerKind kind, int item) =>
            Market.Supplies[kind.Items[item]] > 0 ? Lot.UnitCost(kind, item) : double.PositiveInfinity;
        _costs = [.. bidders.SelectMany(kind => Enumerable.Range(0, kind.Items.Length), CostOf)];
        (_weights, _reserves, _scores) = (new double[Bids.Length], new double[Bids.Length], new double[Bids.Length]);
        _matching = new(Market.Supplies, Starts, [.. bidders.SelectMany(kind => kind.Items)], _scores);
        Adopt(terms);
    }

    /// <summary>Changes the rule, as tuning does for every sale.</summary>
    public void Adopt(AffineTerms terms)
    {
        int bid = 0;
        foreach (BuyerKind kind in Bidders)
        {
            int group = _layout.GroupOf[kind.Index];
            var (weight, bundleTerm) = (terms.Weights[group], terms.BundleTerms[group][1]);
            foreach (int slot in _layout.Slots[kind.Index])
            {
                (_weights[bid], _reserves[bid]) = (weight, double.MaxNative(_costs[bid], terms.Reserves[slot] + bundleTerm));
                bid++;
            }
        }
    }

    public override IReadOnlyList<LotPrice> PricesFaced(int bidder)
    {
        // Without her the others gain her unit, and for her to have an item they must swap a unit of it for that one.
        int node = _matching.NodeOf(bidder);
        if (!_swaps.TryGetValue(node, out double[]? losses))
            _swaps[node] = losses = _matching.LossesOfSwapping(node);
        List<LotPrice> prices = [];
        foreach (var (item, stocked) in Bidders[bidder].Items.Index().Where(item => Market.Supplies[item.Item] > 0))
            prices.Add(new(_singles[item], Price(Starts[bidder] + item, Math.Max(0, _gains[node] + losses[stocked]))));
        return prices;
    }

    protected override void Settle()
    {
        TensorPrimitives.Subtract(Bids, _reserves, _scores);
        TensorPrimitives.Multiply(_scores, _weights, _scores);
        for (int bid = 0; bid < _scores.Length; bid++)
        {
            // Nobody is given what she bid nothing for.
            if (Bids[bid] == 0)
                _scores[bid] = double.NegativeInfinity;
        }

        _swaps.Clear();
        _matching.Solve(Priority);
        _matching.WriteGains(_gains);
        for (int bidder = 0; bidder < Bidders.Length; bidder++)
        {
            int held = _matching.HeldBid(bidder);
            if (held >= 0)
                Sell(bidder, _singles[held - Starts[bidder]], Price(held, _gains[_matching.NodeOf(bidder)]), Bids[held]);
        }
    }

    private double Price(int bid, double othersLoss) => _reserves[bid] + (othersLoss / _weights[bid]);
}
