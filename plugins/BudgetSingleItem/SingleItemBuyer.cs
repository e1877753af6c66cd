namespace ExAnte.Plugins.BudgetSingleItem;

/// <summary>
/// Her benchmark is the concave closure of what each price earns, and a coin between two neighbouring prices earns all of it.
/// </summary>
internal sealed class SingleItemBuyer : ICostShares, IPostRoundable, IKeepsPriceRules, ISaleChances, ISealedBidder
{
    private readonly PriceCurve _curve;
    private readonly IndependentValues _values;
    private readonly Objective _objective;

    public SingleItemBuyer(Item item, IPrior prior, double budget, Objective objective)
    {
        Items = [item];
        _values = new(prior);
        Budget = budget;
        _objective = objective;
        _curve = objective == Objective.Welfare ? prior.WelfareCurveUnder(item.PriceRule) : prior.RevenueCurveUnder(item.PriceRule, budget);
    }

    public IReadOnlyList<Item> Items { get; }

    public IValueDistribution Values => _values;

    public double Budget { get; }

    public double Alpha => 1;

    public bool AddsUpValues => true;

    public double Shortfall => _curve.Shortfall;

    public string MechanismClass
    {
        get
        {
            string pricing = Items[0].PriceRule.IsFree ? "item pricing" : "item pricing at the allowed prices";
            if (double.IsFinite(Budget))
                return $"{pricing}, where a buyer short of budget may pay for a chance";
            if (!Items[0].PriceRule.IsFree)
                return pricing;

            // With one value and no budget, every truthful mechanism is a lottery over prices.
            return _objective == Objective.Welfare
                ? "any way of allocating, even one that knows every value in advance"
                : "any truthful way of selling";
        }
    }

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

    public void LeastSaleChances(ReadOnlySpan<double> prices, Span<double> chances)
    {
        double price = prices[0];
        double affordable = price > Budget ? Budget / price : 1;
        chances[0] = double.IsFinite(price) ? _values.Priors[0].Survival(price) * affordable : 0;
    }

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
