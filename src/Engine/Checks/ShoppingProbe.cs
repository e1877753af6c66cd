using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Lets an <see cref="ISaleChances"/> shop at posted prices. Each test returns the fault that it finds, or null.</summary>
internal sealed class ShoppingProbe(BuyerKind kind, RandomSource random)
{
    public const int SeededLists = 5;

    private readonly ISaleChances _buyer = (ISaleChances)kind.Buyer;
    private readonly int _width = kind.Items.Length;
    private readonly ValueDraws _values = new();
    private readonly RandomSource _coins = new(0);

    /// <summary>Allowed prices among her own values, at which she hesitates. Every second list leaves an item out.</summary>
    public List<double[]> PriceLists()
    {
        List<double[]> lists = [];
        double[][] rows = Probes.Values(kind, SeededLists, random);
        for (int list = 0; list < SeededLists; list++)
        {
            // The last two lie off her values, and low enough that several items compete.
            double[] wanted = rows[list % rows.Length];
            if (list >= SeededLists - 2)
                wanted = Array.ConvertAll(wanted, value => value * (0.4 + (0.6 * random.NextDouble())));
            double[] prices = Probes.AllowedPrices(kind, wanted);
            if (list % 2 == 1 && _width > 2)
                prices[random.NextIndex(_width)] = double.PositiveInfinity;
            lists.Add(prices);
        }

        return lists;
    }

    public string? TakenAboveValue(double[] prices, ReadOnlySpan<double> values, Purchase purchase)
    {
        foreach (int item in purchase.Received)
        {
            if (values[item] < prices[item])
                return $"at the prices {Show(prices)} she took '{kind.ItemName(item)}', which is worth only {values[item]:G6} to her";
        }

        return null;
    }

    /// <summary>Holds her stated chances against the number of draws in which each item sold.</summary>
    public string? WrongChance(double[] prices, Func<int, long> sold, long draws, Risk risk)
    {
        double[] stated = new double[_width];
        _buyer.LeastSaleChances(prices, stated);
        for (int item = 0; item < _width; item++)
        {
            bool isProbability = stated[item] is >= 0 and <= 1 + Tolerance.Arithmetic;
            kind.Require(isProbability, "its LeastSaleChances wrote a number that is no probability");
            if (risk.Among(_width).ShowsBelow(sold(item), draws, stated[item] - Tolerance.Arithmetic))
            {
                return $"at the prices {Show(prices)} the model states a chance of at least {stated[item]:G4} for '{kind.ItemName(item)}', "
                    + $"but it was {sold(item) / (double)draws:G4} over {draws:N0} draws";
            }
        }

        return null;
    }

    /// <summary>Both lists meet the same values and coins, and a sign test weighs the draws in which they sell differently.</summary>
    public string? LostSales(double[] prices, int withdrawn, int pairs, Risk risk)
    {
        double[] fewer = [.. prices];
        fewer[withdrawn] = double.PositiveInfinity;
        long[] lost = new long[_width];
        long[] gained = new long[_width];
        Purchase before = new(_width);
        Purchase after = new(_width);
        for (int pair = 0; pair < pairs; pair++)
        {
            ReadOnlySpan<double> values = _values.Draw(kind, _buyer.Values, 1, random);
            ulong seed = random.NextBits();
            Shop(prices, values, seed, before);
            Shop(fewer, values, seed, after);
            foreach (int item in before.Received)
                lost[item] += after.Units[item] == 0 ? 1 : 0;
            foreach (int item in after.Received)
                gained[item] += before.Units[item] == 0 ? 1 : 0;
        }

        for (int item = 0; item < _width; item++)
        {
            if (item != withdrawn && risk.Among(_width).ShowsAbove(lost[item], lost[item] + gained[item], 0.5))
            {
                return $"at the prices {Show(prices)}, withdrawing '{kind.ItemName(withdrawn)}' lowered her chance of receiving "
                    + $"'{kind.ItemName(item)}' by {(lost[item] - gained[item]) / (double)pairs:G4} over {pairs:N0} draws";
            }
        }

        return null;
    }

    private void Shop(double[] prices, ReadOnlySpan<double> values, ulong seed, Purchase purchase)
    {
        _coins.Restart(seed, 0, 0);
        purchase.Clear();
        _buyer.Buy(prices, values, _coins, purchase);
    }

    private string Show(double[] prices) => Witness.Prices(kind, prices);
}
