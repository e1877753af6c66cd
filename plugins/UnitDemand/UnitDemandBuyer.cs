using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.UnitDemand;

/// <summary>Her benchmark sells each item along its own curve, with sale chances that sum to at most 1.</summary>
internal sealed class UnitDemandBuyer(ISetting values)
    : CurveBuyer(values, double.PositiveInfinity), ICostShares, ISaleChances, IKeepsPriceRules, ISealedBidder
{
    public bool TakesOneUnit => true;

    public double Alpha => Curves.Length == 1 ? 1 : 0.5;

    public string MechanismClass => "item pricing";

    public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units)
    {
        double best = 0;
        for (int item = 0; item < units.Length; item++)
            best = units[item] > 0 ? Math.Max(best, values[item]) : best;
        return best;
    }

    public bool Allows(ReadOnlySpan<int> units) => units.Length - units.Count(0) <= 1;

    public double Benchmark(ReadOnlySpan<double> caps)
    {
        Span<double> chances = caps.Length <= Scratch.MostOnStack ? stackalloc double[caps.Length] : new double[caps.Length];
        return Revenue(BestWithin(caps, chances));
    }

    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        caps.Fill(1);
        CurveFill.Fill(Curves, new ByMargin(prices), 1, caps);
        return Revenue(caps);
    }

    public void Shares(ReadOnlySpan<double> caps, Span<double> shares)
    {
        BestWithin(caps, shares);
        for (int item = 0; item < shares.Length; item++)
            shares[item] = Curves[item].ValueAt(shares[item]);
    }

    public IMechanism Mechanism(ReadOnlySpan<double> caps) =>
        new PostedPrices(this, Mixes(BestWithin(caps, new double[caps.Length])), WithdrawCheapItems);

    public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        // Most buyers want nothing, and this first pass has no branch to mispredict.
        double most = bid[0] - prices[0];
        for (int item = 1; item < prices.Length; item++)
            most = double.MaxNative(most, bid[item] - prices[item]);
        if (most < 0)
            return;
        (int Item, double Price) choice = (0, -1);
        for (int item = 0; item < prices.Length; item++)
            choice = bid[item] - prices[item] == most && prices[item] > choice.Price ? (item, prices[item]) : choice;
        purchase.Pay(choice.Price);
        purchase.Receive(choice.Item);
    }

    public void LeastSaleChances(ReadOnlySpan<double> prices, Span<double> chances) => ChoiceChances.Write(Tables, prices, chances);

    /// <summary>
    /// Going from the dearest item down, keeps one only if it brings at least what the dearer ones would bring without it.
    /// </summary>
    private static void WithdrawCheapItems(Span<PricePoint> offer)
    {
        int[] order = [.. Enumerable.Range(0, offer.Length)];
        Array.Sort(Array.ConvertAll(offer.ToArray(), point => -point.Price), order);
        double fromDearer = 0;
        foreach (int item in order)
        {
            if (offer[item].SaleChance > 0 && offer[item].Price >= fromDearer * (1 - 1e-12))
                fromDearer += offer[item].SaleChance * (offer[item].Price - fromDearer);
            else
                offer[item] = PricePoint.NoOffer;
        }
    }

    private Span<double> BestWithin(ReadOnlySpan<double> caps, Span<double> chances)
    {
        caps.CopyTo(chances);
        CurveFill.Fill(Curves, new ByMargin([]), 1, chances);
        return chances;
    }

    /// <summary>The resource is her one choice. With no prices, items cost nothing.</summary>
    private readonly ref struct ByMargin(ReadOnlySpan<double> prices) : IFillRule
    {
        private readonly ReadOnlySpan<double> _prices = prices;

        public double Load(PricePoint point) => point.SaleChance;

        public double Merit(int item, double slope) => slope - SlopeOf(item, 0);

        public double SlopeOf(int item, double merit) => _prices.IsEmpty ? merit : merit + _prices[item];
    }
}
