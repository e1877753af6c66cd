using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.UnitDemand;

/// <summary>Lower limits on the chance that each item leaves her the greatest surplus.</summary>
/// <remarks>
/// For an item with few values they are summed value by value. Otherwise her surplus is cut into bands, and the item counts as chosen
/// only where it reaches a band that no rival does.
/// </remarks>
internal static class ChoiceChances
{
    private const int Bands = 96;

    public static void Write(SurvivalTable[] tables, ReadOnlySpan<double> prices, Span<double> chances)
    {
        Span<int> offered = prices.Length <= Scratch.MostOnStack ? stackalloc int[prices.Length] : new int[prices.Length];
        int count = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            chances[item] = 0;
            if (double.IsFinite(prices[item]))
                offered[count++] = item;
        }

        offered = offered[..count];
        if (count == 1)
        {
            chances[offered[0]] = tables[offered[0]].Prior.Survival(prices[offered[0]]);
            return;
        }

        bool allFew = true;
        foreach (int item in offered)
            allFew &= tables[item].Few.Length > 0;
        if (!allFew)
            ByBands(tables, offered, prices, chances);
        foreach (int item in offered)
        {
            if (tables[item].Few.Length > 0)
                chances[item] = ByValues(tables, offered, prices, item);
        }
    }

    private static double ByValues(SurvivalTable[] tables, ReadOnlySpan<int> offered, ReadOnlySpan<double> prices, int item)
    {
        double chance = 0;
        foreach (var (value, mass) in tables[item].Few)
        {
            double surplus = value - prices[item];
            if (surplus < 0)
                continue;
            double wins = mass;
            foreach (int rival in offered)
            {
                // As in her purchase, a tie goes to the dearer item and then to the earlier one.
                bool winsTie = prices[item] > prices[rival] || (prices[item] == prices[rival] && item < rival);
                if (rival != item)
                    wins *= ChanceToBeat(tables[rival], prices[rival], surplus, winsTie);
            }

            chance += wins;
        }

        return chance;
    }

    private static double ChanceToBeat(SurvivalTable rival, double price, double surplus, bool winsTie)
    {
        if (rival.Few.Length == 0)
            return 1 - (surplus == 0 ? rival.Prior.Survival(price) : rival.Survival(price + surplus).Most);
        double chance = 0;
        foreach (var (value, mass) in rival.Few)
            chance += value - price < surplus || (winsTie && value - price == surplus) ? mass : 0;
        return chance;
    }

    /// <summary>
    /// Sums, over the bands, the chance of reaching a band times the rise there in the chance that all rivals are below it.
    /// </summary>
    private static void ByBands(SurvivalTable[] tables, ReadOnlySpan<int> offered, ReadOnlySpan<double> prices, Span<double> chances)
    {
        int count = offered.Length;
        Span<double> scratch = count <= Scratch.MostOnStack / 4 ? stackalloc double[4 * count] : new double[4 * count];
        Span<double> reaches = scratch[..count];
        Span<double> below = scratch.Slice(count, count);
        Span<double> earlierBelow = scratch.Slice(2 * count, count);
        Span<double> unrivalled = scratch.Slice(3 * count, count);
        double range = ContestedRange(tables, offered, prices);
        for (int band = 0; band <= Bands; band++)
        {
            double share = (double)band / Bands;
            double surplus = range * share * (0.25 + (0.75 * share));
            double product = 1;
            for (int at = 0; at < count; at++)
            {
                SurvivalTable table = tables[offered[at]];
                double price = prices[offered[at]];
                double exact = band == 0 ? table.Prior.Survival(price) : 0;
                var (least, most) = band == 0 ? (exact, exact) : table.Survival(price + surplus);
                reaches[at] = least;
                below[at] = double.MaxNative(below[at], 1 - most);
                earlierBelow[at] = product;
                product *= below[at];
            }

            product = 1;
            for (int at = count - 1; at >= 0; at--)
            {
                double rivalsBelow = earlierBelow[at] * product;
                chances[offered[at]] += reaches[at] * (rivalsBelow - unrivalled[at]);
                unrivalled[at] = rivalsBelow;
                product *= below[at];
            }
        }
    }

    /// <summary>The surplus up to which two items can vie.</summary>
    private static double ContestedRange(SurvivalTable[] tables, ReadOnlySpan<int> offered, ReadOnlySpan<double> prices)
    {
        double greatest = 0;
        double second = 0;
        foreach (int item in offered)
        {
            double range = Math.Max(tables[item].Top - prices[item], 0.01 * prices[item]);
            second = Math.Max(second, Math.Min(greatest, range));
            greatest = Math.Max(greatest, range);
        }

        return 1.02 * second;
    }
}
