using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Seeded caps and values at which to test a model.</summary>
internal sealed class Probes(int itemCount, ulong seed = 1)
{
    private const int MostDoublings = 10;

    public RandomSource Random { get; } = new(seed);

    /// <summary>
    /// Every type of a short list. Otherwise up to so many draws, every second one the best of many, as under small caps only high values
    /// are sold anything.
    /// </summary>
    public static double[][] Values(BuyerKind kind, int count, RandomSource random)
    {
        if (kind.Buyer.Values is TypeTable types && types.Count <= count)
            return [.. Enumerable.Range(0, types.Count).Select(type => types.Values(type).ToArray())];
        ValueDraws source = new();
        List<double[]> rows = [];
        for (int at = 0; at < count; at++)
        {
            int draws = at % 2 == 0 ? 1 : 2 << (at / 2 % MostDoublings);
            double[] best = Richest(source.Draw(kind, kind.Buyer.Values, draws, random), kind.Items.Length);
            if (!rows.Exists(row => row.AsSpan().SequenceEqual(best)))
                rows.Add(best);
        }

        return [.. rows];
    }

    /// <summary>For each item an allowed price near the wanted one.</summary>
    public static double[] AllowedPrices(BuyerKind kind, double[] wanted)
    {
        double[] prices = new double[wanted.Length];
        for (int item = 0; item < prices.Length; item++)
        {
            PriceRule rule = kind.Buyer.Items[item].PriceRule;
            prices[item] = rule.AtMost(Math.Max(wanted[item], rule.Lowest));
        }

        return prices;
    }

    /// <summary>Small and large, on the faces of the cube and inside it.</summary>
    public double[] NextCaps()
    {
        double reach = Random.Chance(0.5) ? 1 : Math.Pow(1e-3, Random.NextDouble());
        double[] caps = new double[itemCount];
        for (int item = 0; item < caps.Length; item++)
            caps[item] = itemCount > 1 && Random.Chance(0.2) ? 0 : reach * Random.NextDouble();
        return caps;
    }

    /// <summary>Caps a little below the reach, as a large market plans them. With mixed, about half of them are large instead.</summary>
    public double[] NextSmallCaps(double reach, bool mixed)
    {
        double[] caps = new double[itemCount];
        for (int item = 0; item < caps.Length; item++)
            caps[item] = (mixed && Random.Chance(0.5) ? 1 : reach) * (0.1 + (0.9 * Random.NextDouble()));
        return caps;
    }

    private static double[] Richest(ReadOnlySpan<double> rows, int width)
    {
        int richest = 0;
        double most = double.NegativeInfinity;
        for (int start = 0; start < rows.Length; start += width)
        {
            double sum = 0;
            foreach (double value in rows.Slice(start, width))
                sum += value;
            if (sum > most)
                (richest, most) = (start, sum);
        }

        return rows.Slice(richest, width).ToArray();
    }
}
