using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>Rules from which tuning starts. Revenue has several peaks, and each of these tends to climb another.</summary>
internal static class StartingTerms
{
    private const double BundleDiscount = 0.8;

    /// <summary>Each item's reserve is its monopoly price.</summary>
    public static AffineTerms Monopoly(AffineLayout layout, ValueSurvey[] surveys) => Scarce(layout, surveys, _ => 0);

    /// <summary>
    /// Reserves at which the groups pay their monopoly prices for units with these shadow prices, once competition adds half.
    /// </summary>
    public static AffineTerms Scarce(AffineLayout layout, ValueSurvey[] surveys, Func<Item, double> shadowPrice)
    {
        AffineTerms terms = new(layout);
        foreach (var (group, survey) in layout.Groups.Zip(surveys))
        {
            foreach (var (at, item) in group.Items.Index())
                terms.Reserves[group.FirstSlot + at] = survey.MonopolyPrice(at, item.Forgone + shadowPrice(item)) - (shadowPrice(item) / 2);
        }

        return terms;
    }

    /// <summary>Each item's reserve is its best fixed price, given its supply. It reaches the upper hump of a prior that has two.</summary>
    public static AffineTerms Rationed(AffineLayout layout, ValueSurvey[] surveys)
    {
        double[] bidders = new double[layout.Market.Supplies.Length];
        foreach (BuyerKind kind in layout.Market.Present)
        {
            foreach (int item in kind.Items)
                bidders[item] += kind.Count;
        }

        AffineTerms terms = new(layout);
        foreach (var (group, survey) in layout.Groups.Zip(surveys))
        {
            foreach (var (at, item) in group.Items.Index())
                terms.Reserves[group.FirstSlot + at] = survey.RationedPrice(at, item.Forgone, item.Supply / bidders[item.Index]);
        }

        return terms;
    }

    /// <summary>Each further unit in a bundle adds less to its reserve, and the last adds next to nothing.</summary>
    public static AffineTerms Flattening(AffineLayout layout, ValueSurvey[] surveys)
    {
        AffineTerms terms = Monopoly(layout, surveys);
        foreach (var (index, group) in layout.Groups.Index().Where(group => group.Item.LargestBundle > 1))
        {
            double mean = terms.Reserves.Skip(group.FirstSlot).Take(group.Items.Length).Average();
            double largest = group.LargestBundle;
            for (int units = 1; units <= largest; units++)
                terms.BundleTerms[index][units] = mean * ((BundleDiscount * largest * (1 - Math.Pow(1 - (units / largest), 2))) - units);
        }

        return terms;
    }

    /// <summary>One reserve for any bundle, beyond its cost. It suits complements, which are worth little alone.</summary>
    public static AffineTerms OnePrice(AffineLayout layout, ValueSurvey[] surveys)
    {
        AffineTerms terms = Monopoly(layout, surveys);
        foreach (var (index, group) in layout.Groups.Index().Where(group => group.Item.LargestBundle > 1))
        {
            foreach (var (at, item) in group.Items.Index())
                terms.Reserves[group.FirstSlot + at] = item.Forgone;
            double cost = group.LargestBundle * group.Items.Average(item => item.Forgone);
            terms.BundleTerms[index].AsSpan(1).Fill(surveys[index].PriceOfAll(cost) - cost);
        }

        return terms;
    }
}
