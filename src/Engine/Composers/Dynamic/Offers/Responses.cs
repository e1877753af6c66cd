using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>A buyer's best responses to the costs of her items, where she brings a multiple of her benchmark.</summary>
/// <param name="kind">The kind.</param>
/// <param name="responder">Her benchmark.</param>
/// <param name="multiple">Her alpha for a floor; for a ceiling, one plus her shortfall.</param>
internal sealed class Responses(BuyerKind kind, IResponder responder, double multiple)
{
    private const int MostOnStack = 256;

    private readonly IReadOnlyList<Item> _items = kind.Buyer.Items;
    private readonly bool _hasCosts = kind.Buyer.Items.Any(item => item.Forgone > 0);

    public IResponder Responder => responder;

    /// <summary>
    /// Writes her best caps at the costs, and gives what she then brings beyond those and the items' own cost and salvage.
    /// </summary>
    public double Gain(ReadOnlySpan<double> costs, Span<double> caps)
    {
        if (costs.Length > 1)
            return GainFromSeveral(costs, caps);
        (double gain, caps[0]) = GainFromOne(costs[0]);
        return gain;
    }

    /// <summary>The gain and the cap of a buyer of one item.</summary>
    public (double Gain, double Cap) GainFromOne(double stockCost)
    {
        double cost = stockCost + Forgone(0);
        double cap = 0;
        double value = responder.BestResponse([Scaled(cost)], new Span<double>(ref cap));
        return (Math.Max(0, (multiple * value) - (cost * cap)), cap);
    }

    /// <summary>Her best response, for a buyer of one item.</summary>
    public PlannedOffer Best(double cost)
    {
        var (gain, cap) = GainFromOne(cost);
        return new([cap > 0 ? cost + (gain / cap) : 0], [cap]);
    }

    /// <summary>Her mechanism at her planned caps. Each item keeps its share of her benchmark whichever others are closed.</summary>
    public PlannedOffer AtShares(SharedBuyer buyer)
    {
        double[] margins = new double[buyer.Caps.Length];
        for (int item = 0; item < margins.Length; item++)
        {
            if (buyer.Caps[item] > 0)
                margins[item] = Math.Max(0, (multiple * buyer.Shares[item] / buyer.Caps[item]) - Forgone(item));
        }

        return new(margins, buyer.Caps);
    }

    private double GainFromSeveral(ReadOnlySpan<double> costs, Span<double> caps)
    {
        Span<double> prices = costs.Length <= MostOnStack ? stackalloc double[costs.Length] : new double[costs.Length];
        for (int item = 0; item < prices.Length; item++)
            prices[item] = Scaled(costs[item] + Forgone(item));
        double gain = multiple * responder.BestResponse(prices, caps);
        for (int item = 0; item < prices.Length; item++)
            gain -= (costs[item] + Forgone(item)) * caps[item];
        return Math.Max(0, gain);
    }

    private double Forgone(int item) => _hasCosts ? _items[item].Forgone : 0;

    private double Scaled(double cost) => cost >= IResponder.Prohibitive ? IResponder.Prohibitive : cost / multiple;
}
