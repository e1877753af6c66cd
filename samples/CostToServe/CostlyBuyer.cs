using ExAnte;

namespace CostToServe;

// Why alpha is 1.
//
// Write S(p) for the probability that her value is at least p, and c for the cost. Posting the price p sells with
// probability S(p) and earns the profit (p - c) S(p). The benchmark B(x) is the least concave, never falling function
// that is zero at zero and lies on or above all the points (S(p), (p - c) S(p)).
//
// Nothing earns more. In a truthful mechanism her chance of the item, a(v), cannot fall as her value v rises, so it is
// the distribution function of a random price P, which may be infinite. If a value of zero pays nothing, truthfulness
// fixes every other payment at what posting P collects. The mechanism thus sells with probability E[S(P)] and earns
// E[(P - c) S(P)]. (Refusing a value equal to P is the limit of prices just above it.) Under the cap x,
//
//     E[(P - c) S(P)]  <=  E[B(S(P))]  <=  B(E[S(P)])  <=  B(x),
//
// since B lies above the points, is concave, and never falls.
//
// The mechanism earns that much. B(x) lies on a chord between two of the points, or at the highest one. A coin between
// their prices sells with probability at most x and earns B(x). The coin ignores her bid, so she cannot gain by lying.
//
// For a continuous prior the curve goes through a grid of prices, and Shortfall tells the engine what that can lose.
// Under price rules the same holds among mechanisms that post allowed prices, since the curve has only their points.
internal sealed class CostlyBuyer(Item item, IPrior prior, double cost) : ICostShares, IPostRoundable, IKeepsPriceRules, ISealedBidder
{
    private readonly PriceCurve _profit = prior.RevenueCurveUnder(item.PriceRule, unitCost: cost);

    public IReadOnlyList<Item> Items { get; } = [item];

    public IValueDistribution Values { get; } = new IndependentValues(prior);

    public double Alpha => 1;

    public string MechanismClass => item.PriceRule.IsFree ? "any truthful mechanism" : "allowed prices";

    public double Shortfall => _profit.Shortfall;

    // The engine takes this off each sale that it simulates, so that its means are profits like the benchmark.
    double IBuyer.CostToServe(int item) => cost;

    public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units) => values[0] * units[0];

    public double Benchmark(ReadOnlySpan<double> caps) => _profit.ValueAt(caps[0]);

    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        PricePoint best = _profit[_profit.BestVertex(prices[0])];
        caps[0] = best.SaleChance;
        return best.Value;
    }

    public void Shares(ReadOnlySpan<double> caps, Span<double> shares) => shares[0] = Benchmark(caps);

    public IMechanism Mechanism(ReadOnlySpan<double> caps) => new PostedPrices(this, [_profit.MixAt(caps[0])]);

    public double SaleChance(IMechanism mechanism, int item, int units) =>
        units == 1 ? ((PostedPrices)mechanism).Mixes[item].SaleChance : 0;

    public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        if (bid[0] < prices[0])
            return;
        purchase.Receive(0);
        purchase.Pay(prices[0]);
    }
}
