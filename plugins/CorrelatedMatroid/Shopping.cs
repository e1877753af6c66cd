using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid;

/// <summary>A buyer's best purchase at a price for each unit.</summary>
internal static class Shopping
{
    // A bundle this close to the line between two others is on it.
    private const double NegligibleGain = 1e-13;

    public static void Buy(
        BundleRules rules,
        double budget,
        ReadOnlySpan<double> prices,
        ReadOnlySpan<double> bid,
        RandomSource random,
        Purchase purchase
    )
    {
        int count = bid.Length;
        Span<int> dear = count <= BundleRules.MostOnStack ? stackalloc int[count] : new int[count];
        double cost = BestBundle(rules, prices, bid, worthOfMoney: 1, dear);
        if (cost <= budget)
        {
            Receive(dear, cost, purchase);
            return;
        }

        Span<int> cheap = count <= BundleRules.MostOnStack ? stackalloc int[count] : new int[count];
        double chance = Straddle(rules, budget, prices, bid, cheap, dear);
        for (int item = 0; item < count; item++)
        {
            if (chance > 0 && cheap[item] != dear[item])
                purchase.NoteChance(item, cheap[item] + (chance * (dear[item] - cheap[item])));
        }

        Receive(random.Chance(chance) ? dear : cheap, budget, purchase);
    }

    /// <summary>Narrows two bundles to neighbours on the frontier of value against cost, one on each side of the budget.</summary>
    /// <returns>The chance of the dear one at which the mix costs the budget.</returns>
    private static double Straddle(
        BundleRules rules,
        double budget,
        ReadOnlySpan<double> prices,
        ReadOnlySpan<double> bid,
        Span<int> cheap,
        Span<int> dear
    )
    {
        Span<int> between = bid.Length <= BundleRules.MostOnStack ? stackalloc int[bid.Length] : new int[bid.Length];
        double cheapCost = 0,
            cheapValue = 0,
            dearCost = BundleRules.Total(prices, dear),
            dearValue = BundleRules.Total(bid, dear);
        while (true)
        {
            double slope = Math.Max(1, (dearValue - cheapValue) / (dearCost - cheapCost));
            double cost = BestBundle(rules, prices, bid, slope, between),
                value = BundleRules.Total(bid, between);
            bool above = value - cheapValue - (slope * (cost - cheapCost)) > NegligibleGain * dearValue;
            if (!above || cost < cheapCost || cost >= dearCost)
                return (budget - cheapCost) / (dearCost - cheapCost);
            between.CopyTo(cost <= budget ? cheap : dear);
            if (cost <= budget)
                (cheapCost, cheapValue) = (cost, value);
            else
                (dearCost, dearValue) = (cost, value);
        }
    }

    /// <summary>
    /// Writes the bundle of greatest value less cost times the worth of money, the dearer on a tie, and returns its cost.
    /// </summary>
    private static double BestBundle(
        BundleRules rules,
        ReadOnlySpan<double> prices,
        ReadOnlySpan<double> bid,
        double worthOfMoney,
        Span<int> bundle
    )
    {
        Span<double> surplus = bid.Length <= BundleRules.MostOnStack ? stackalloc double[bid.Length] : new double[bid.Length];
        for (int item = 0; item < bid.Length; item++)
            surplus[item] = bid[item] - (worthOfMoney * prices[item]);
        rules.Choose(surplus, prices, rules.Demand, bundle);
        return BundleRules.Total(prices, bundle);
    }

    private static void Receive(ReadOnlySpan<int> bundle, double payment, Purchase purchase)
    {
        purchase.Pay(payment);
        for (int item = 0; item < bundle.Length; item++)
        {
            if (bundle[item] > 0)
                purchase.Receive(item, bundle[item]);
        }
    }
}
