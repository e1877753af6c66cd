using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.AdditiveBudget;

/// <summary>Her benchmark is what the items would earn if each had the whole budget to itself, or the budget if that is less.</summary>
internal sealed class AdditiveBuyer(ISetting values, double budget)
    : CurveBuyer(values, budget),
        ICostShares,
        ISaleChances,
        IKeepsPriceRules,
        ISealedBidder
{
    private const double MostInDecimal = 1e15;

    // With price steps, 0.1 and 0.2 must come to 0.3.
    private readonly bool _addsInDecimal = values.AsMapping().Any(entry => entry.Key.AsItem().PriceRule.Step > 0);

    public double Budget { get; } = budget;

    public bool AddsUpValues => true;

    public double Alpha => Curves.Length == 1 || double.IsInfinity(Budget) ? 1 : 1 - (1 / Math.E);

    public string MechanismClass =>
        double.IsFinite(Budget) ? "item pricing, where a buyer short of budget may pay for a chance" : "item pricing";

    public bool PaysForChances => Curves.Sum(curve => curve.Count > 1 ? curve[1].Price : 0) > Budget;

    public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units)
    {
        double sum = 0;
        for (int item = 0; item < units.Length; item++)
            sum += units[item] > 0 ? values[item] : 0;
        return sum;
    }

    public double Benchmark(ReadOnlySpan<double> caps) => Math.Min(Budget, Revenue(caps));

    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        caps.Fill(1);
        CurveFill.Fill(Curves, new ByReturn(prices, Budget), Budget, caps);
        return Benchmark(caps);
    }

    public void Shares(ReadOnlySpan<double> caps, Span<double> shares)
    {
        double revenue = Revenue(caps),
            kept = revenue > Budget ? Budget / revenue : 1;
        for (int item = 0; item < shares.Length; item++)
            shares[item] = kept * Curves[item].ValueAt(caps[item]);
    }

    public IMechanism Mechanism(ReadOnlySpan<double> caps) => new PostedPrices(this, Mixes(caps));

    public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        // Most buyers want one item or none, and this first pass has no branch to mispredict.
        int wanted = 0,
            indexSum = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            int wants = bid[item] >= prices[item] ? 1 : 0;
            (wanted, indexSum) = (wanted + wants, indexSum + (wants * item));
        }

        if (wanted == 1)
            purchase.Pay(Spend(indexSum, prices[indexSum], 0, random, purchase));
        else if (wanted > 1)
            BuyBestFirst(prices, bid, random, purchase);
    }

    public void LeastSaleChances(ReadOnlySpan<double> prices, Span<double> chances) =>
        SpendingChances.Write(Tables, Budget, prices, chances);

    private static double AddInDecimal(double one, double other)
    {
        decimal sum = (decimal)one + (decimal)other;
        return sum.Scale <= 15 ? Math.Round(one + other, sum.Scale) : one + other;
    }

    /// <summary>Goes through the items worth their price in falling order of value over price, the earlier item first on a tie.</summary>
    private void BuyBestFirst(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        Span<double> ratios = prices.Length <= Scratch.MostOnStack ? stackalloc double[prices.Length] : new double[prices.Length];
        for (int item = 0; item < prices.Length; item++)
            ratios[item] =
                bid[item] < prices[item] ? 0
                : prices[item] > 0 ? bid[item] / prices[item]
                : double.PositiveInfinity;
        double paid = 0;
        while (true)
        {
            int best = 0;
            for (int item = 1; item < ratios.Length; item++)
                best = ratios[item] > ratios[best] ? item : best;
            if (ratios[best] == 0 || (paid == Budget && prices[best] > 0))
                break;
            (paid, ratios[best]) = (Spend(best, prices[best], paid, random, purchase), 0);
        }

        purchase.Pay(paid);
    }

    /// <summary>Buys an item, or a chance at it with the rest of her budget, and returns her total so far.</summary>
    private double Spend(int item, double price, double paid, RandomSource random, Purchase purchase)
    {
        double total = _addsInDecimal && paid > 0 && paid + price < MostInDecimal ? AddInDecimal(paid, price) : paid + price;
        if (total <= Budget)
        {
            purchase.Receive(item);
            return total;
        }

        double chance = (Budget - paid) / price;
        purchase.NoteChance(item, chance);
        if (random.Chance(chance))
            purchase.Receive(item);
        return Budget;
    }

    /// <summary>The resource is her budget, and it goes first where a unit of revenue takes the least worth of stock.</summary>
    private readonly ref struct ByReturn(ReadOnlySpan<double> prices, double budget) : IFillRule
    {
        private readonly ReadOnlySpan<double> _prices = prices;

        // Ranks free items by their slopes, so that the budget is reached with the fewest sales.
        private readonly double _tieBreak = double.IsFinite(budget) ? Math.Max(budget * 1e-15, 1e-200) : 1;

        public double Load(PricePoint point) => point.Value;

        public double Merit(int item, double slope) => (slope - _prices[item]) / (_prices[item] + _tieBreak);

        public double SlopeOf(int item, double merit) => _prices[item] + (merit * (_prices[item] + _tieBreak));
    }
}
