namespace ExAnte.Plugins.BudgetSingleItem;

/// <summary>
/// Her benchmark is the concave closure of what each price earns, and a coin between two neighbouring prices earns all of it.
/// </summary>
internal sealed class SingleItemBuyer : ICostShares, IPostRoundable, IPriceTaker
{
    private readonly PriceCurve _curve;
    private readonly Objective _objective;

    public SingleItemBuyer(Item item, IPrior prior, double budget, Objective objective)
    {
        (Items, Values, Budget, _objective) = ([item], new IndependentValues(prior), budget, objective);
        _curve = objective == Objective.Welfare ? prior.WelfareCurve() : prior.RevenueCurve(budget);
    }

    public IReadOnlyList<Item> Items { get; }

    public IValueDistribution Values { get; }

    public double Budget { get; }

    public double Alpha => 1;

    public double Shortfall => _curve.Shortfall;

    // With one value and no budget, every truthful mechanism is a lottery over prices.
    public string MechanismClass =>
        _objective == Objective.Welfare ? "any way of allocating, even one that knows every value in advance"
        : double.IsFinite(Budget) ? "item pricing, where a buyer short of budget may pay for a chance"
        : "any truthful way of selling";

    public bool PaysForChances => _curve.Count > 1 && _curve[1].Price > Budget;

    public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units) => units[0] > 0 ? values[0] : 0;

    public double Benchmark(ReadOnlySpan<double> caps) => _curve.ValueAt(caps[0]);

    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        PricePoint best = _curve[_curve.BestVertex(prices[0])];
        caps[0] = best.SaleChance;
        return best.Value;
    }

    public void Shares(ReadOnlySpan<double> caps, Span<double> shares) => shares[0] = Benchmark(caps);

    public IMechanism Mechanism(ReadOnlySpan<double> caps) => new PostedPrices(this, [_curve.MixAt(caps[0])]);

    public double SaleChance(IMechanism mechanism, int item, int units) => units == 1 ? ((PostedPrices)mechanism).Mixes[0].SaleChance : 0;

    public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        double price = prices[0];
        if (bid[0] < price)
            return;
        purchase.Pay(Math.Min(price, Budget));
        if (price > Budget)
            purchase.NoteChance(0, Budget / price);
        if (price <= Budget || random.Chance(Budget / price))
            purchase.Receive(0);
    }
}
