using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.AdditiveBudget;

/// <summary>A proven floor under the profit from a budgeted buyer at posted prices.</summary>
/// <remarks>
/// Whatever her order, she spends the lesser of her budget and the prices of the items that she wants. Each item makes a fixed profit on
/// each unit spent, so the worst order takes the lowest rates first. Summed by parts, that is the top rate times all her spending, less
/// each rise in the rate times her spending on the items before it. The first needs a floor on spending, and the others a ceiling.
/// </remarks>
internal static class SpendingFloor
{
    public static double Profit(ReadOnlySpan<IPrior> priors, double budget, ReadOnlySpan<double> prices, ReadOnlySpan<double> costs)
    {
        Span<double> rates = prices.Length <= Scratch.MostOnStack ? stackalloc double[prices.Length] : new double[prices.Length];
        Span<double> means = prices.Length <= Scratch.MostOnStack ? stackalloc double[prices.Length] : new double[prices.Length];
        int offered = 0;
        double mean = 0,
            variance = 0,
            most = 0,
            unspent = 1,
            givenAway = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            givenAway += prices[item] == 0 ? costs[item] : 0;
            if (prices[item] == 0 || double.IsInfinity(prices[item]) || budget == 0)
                continue;
            double wants = priors[item].Survival(prices[item]),
                outlay = Math.Min(prices[item], budget);
            (rates[offered], means[offered++]) = (1 - (costs[item] / prices[item]), wants * outlay);
            (mean, variance, most) = (mean + (wants * outlay), variance + (wants * (1 - wants) * outlay * outlay), most + outlay);
            unspent *= 1 - (wants * outlay / budget);
        }

        if (offered == 0)
            return -givenAway;

        // Two floors on her spending: each outlay at its riskiest, all or nothing; and the one that its mean and variance give.
        double floor =
            most <= budget
                ? mean
                : Math.Max(budget * (1 - unspent), (budget + mean - Math.Sqrt(variance + ((budget - mean) * (budget - mean)))) / 2);
        rates[..offered].Sort(means[..offered]);
        double top = rates[offered - 1],
            profit = top * (top > 0 ? floor : Math.Min(mean, budget)),
            before = 0;
        for (int rank = 0; rank + 1 < offered; rank++)
            profit -= (rates[rank + 1] - rates[rank]) * Math.Min(budget, before += means[rank]);
        return profit - givenAway;
    }
}
