using System.Runtime.CompilerServices;

namespace ExAnte;

/// <summary>The mechanism that draws each item's price independently from its mix, and lets the buyer shop.</summary>
public sealed class PostedPrices : IMechanism
{
    // Up to this many coins, every outcome's offer is built once and kept.
    private const int MostKeptCoins = 10;

    private readonly IPriceTaker _buyer;
    private readonly PriceMix[] _mixes;
    private readonly Action<Span<PricePoint>>? _adjust;
    private readonly int[] _coins;
    private readonly PriceList?[] _offers;
    private AliasTable? _outcomes;

    /// <summary>Posts prices to a buyer.</summary>
    /// <param name="buyer">Who shops.</param>
    /// <param name="mixes">One mix for each of her items.</param>
    /// <param name="adjust">May withdraw items once their prices are drawn, by writing <see cref="PricePoint.NoOffer"/>.</param>
    public PostedPrices(IPriceTaker buyer, ReadOnlySpan<PriceMix> mixes, Action<Span<PricePoint>>? adjust = null)
    {
        (_buyer, _mixes, _adjust) = (buyer, mixes.ToArray(), adjust);
        List<int> coins = [];
        for (int item = 0; item < mixes.Length; item++)
        {
            if (mixes[item].CheapChance > 0)
                coins.Add(item);
        }

        _coins = [.. coins];
        _offers = _coins.Length <= MostKeptCoins ? new PriceList?[1 << _coins.Length] : [];
    }

    /// <summary>One mix for each of the buyer's items.</summary>
    public ReadOnlySpan<PriceMix> Mixes => _mixes;

    /// <summary>Those of the lowest prices that can be drawn, since what she declines there she declines at higher ones.</summary>
    internal double[] Floors =>
        field ??= new PriceList(_buyer, Array.ConvertAll(_mixes, mix => Math.Min(mix.Dear.Price, mix.Cheap.Price))).Floors;

    /// <inheritdoc/>
    public IOffer DrawOffer(RandomSource random) => Draw(random);

    /// <inheritdoc/>
    public Terms Describe()
    {
        bool listOutcomes = _adjust is not null && _offers.Length > 0;
        double[] dear = new double[_mixes.Length],
            cheap = new double[_mixes.Length];
        if (listOutcomes)
        {
            for (int outcome = 0; outcome < _offers.Length; outcome++)
                AddOutcome(outcome, dear, cheap);
        }

        List<(int, double, double)> prices = [];
        for (int item = 0; item < _mixes.Length; item++)
        {
            PriceMix mix = _mixes[item];
            var (dearChance, cheapChance) = listOutcomes ? (dear[item], cheap[item]) : (1 - mix.CheapChance, mix.CheapChance);
            if (dearChance > 0 && double.IsFinite(mix.Dear.Price))
                prices.Add((item, mix.Dear.Price, Math.Min(1, dearChance)));
            if (cheapChance > 0)
                prices.Add((item, mix.Cheap.Price, Math.Min(1, cheapChance)));
        }

        bool hidesWithdrawals = _adjust is not null && !listOutcomes;
        return new Terms { Prices = prices, Note = hidesWithdrawals ? "Some items may be withdrawn once the prices are drawn." : null };
    }

    /// <summary>One draw settles all the coins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal PriceList Draw(RandomSource random)
    {
        if (_offers.Length == 0)
            return DrawAfresh(random);
        int outcome = _offers.Length == 1 ? 0 : (_outcomes ?? TabulateOutcomes()).Draw(random);
        return _offers[outcome] ?? Keep(outcome);
    }

    private AliasTable TabulateOutcomes() => _outcomes = new AliasTable([.. Enumerable.Range(0, _offers.Length).Select(Probability)]);

    private PriceList Keep(int outcome) => _offers[outcome] = OfferFor(outcome);

    private double Probability(int outcome)
    {
        double probability = 1;
        for (int coin = 0; coin < _coins.Length; coin++)
        {
            double cheapChance = _mixes[_coins[coin]].CheapChance;
            probability *= (outcome >> coin & 1) == 1 ? cheapChance : 1 - cheapChance;
        }

        return probability;
    }

    private void AddOutcome(int outcome, double[] dear, double[] cheap)
    {
        double probability = Probability(outcome);
        double[] prices = OfferFor(outcome).Prices;
        for (int item = 0; item < prices.Length; item++)
        {
            if (double.IsFinite(prices[item]))
                (prices[item] == _mixes[item].Dear.Price ? dear : cheap)[item] += probability;
        }
    }

    private PriceList DrawAfresh(RandomSource random) => Offer(coin => random.Chance(_mixes[_coins[coin]].CheapChance));

    private PriceList OfferFor(int outcome) => Offer(coin => (outcome >> coin & 1) == 1);

    private PriceList Offer(Func<int, bool> isCheap)
    {
        PricePoint[] drawn = Array.ConvertAll(_mixes, mix => mix.Dear);
        for (int coin = 0; coin < _coins.Length; coin++)
        {
            if (isCheap(coin))
                drawn[_coins[coin]] = _mixes[_coins[coin]].Cheap;
        }

        double[] prices = Array.ConvertAll(drawn, point => point.Price);
        _adjust?.Invoke(drawn);
        for (int item = 0; item < prices.Length; item++)
        {
            if (drawn[item].Price != prices[item])
                prices[item] = double.IsPositiveInfinity(drawn[item].Price)
                    ? drawn[item].Price
                    : throw new InvalidOperationException("Adjusting may withdraw an item, but not change its price.");
        }

        return new PriceList(_buyer, prices);
    }
}
