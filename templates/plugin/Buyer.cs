using ExAnte;

namespace PLUGIN_NAMESPACE;

/// <summary>One buyer, and the best way to sell to her when she may receive the item with at most some probability, her cap.</summary>
/// <remarks>Spans have one entry for each of her items, so here only entry 0.</remarks>
internal sealed class Buyer(Item item, IPrior prior, double[] ladder) : ICostShares, IPostRoundable, IKeepsPriceRules
{
    // Each price sells with some probability and earns that times the price. A coin between prices reaches any average
    // of those points, and the curve is the best of them at each cap.
    // IKeepsPriceRules: only prices that the market's price-step, min-price and max-price allow are ever posted.
    private readonly PriceCurve _curve = new(
        ladder
            .Where(price => item.PriceRule.AtLeast(price) == price)
            .Select(price => new PricePoint(price, prior.Survival(price), price * prior.Survival(price)))
    );

    public IReadOnlyList<Item> Items { get; } = [item];

    public IValueDistribution Values { get; } = new IndependentValues(prior);

    // The mechanism below earns the whole benchmark.
    public double Alpha => 1;

    public string MechanismClass => "prices from her list";

    public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units) => values[0] * units[0];

    public double Benchmark(ReadOnlySpan<double> caps) => _curve.ValueAt(caps[0]);

    // These prices are what using up stock costs the seller, not what the buyer pays.
    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        PricePoint best = _curve[_curve.BestVertex(prices[0])];
        caps[0] = best.SaleChance;
        return best.Value;
    }

    public IMechanism Mechanism(ReadOnlySpan<double> caps) => new PostedPrices(this, [_curve.MixAt(caps[0])]);

    // How she shops at posted prices.
    public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        if (bid[0] >= prices[0])
        {
            purchase.Receive(0);
            purchase.Pay(prices[0]);
        }
    }

    // ICostShares admits her to pre-rounding and the dynamic composer. A single item carries the whole benchmark.
    public void Shares(ReadOnlySpan<double> caps, Span<double> shares) => shares[0] = Benchmark(caps);

    // IPostRoundable admits her to post-rounding, which may take away part of what she chose. Remove it if she comes to want
    // items together, such as a pair of gloves: she would pay for half a pair.
    public double SaleChance(IMechanism mechanism, int item, int units) =>
        units == 1 ? ((PostedPrices)mechanism).Mixes[item].SaleChance : 0;
}
