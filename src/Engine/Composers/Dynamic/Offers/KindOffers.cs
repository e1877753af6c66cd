namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>The sources of one kind's offers.</summary>
/// <param name="Responses">Her model's own mechanisms, which are sure of alpha times her benchmark.</param>
/// <param name="AtShares">The one of them at her planned caps.</param>
internal sealed record KindOffers(Responses Responses, PlannedOffer AtShares)
{
    /// <summary>Real prices with proven sale chances, where her model gives those.</summary>
    public PriceBook? Book { get; init; }

    /// <summary>Where her model searches real prices instead.</summary>
    public ModelSearch? Search { get; init; }

    /// <summary>For a buyer with real prices whose costs no one table knows.</summary>
    public PriceLadders? Ladders { get; init; }

    /// <summary>
    /// About what one of her items adds beyond its cost while the others cost what is usual, and how often it then sells.
    /// </summary>
    public (double Gain, double Chance) Estimate(int item, double cost)
    {
        if (Ladders is not null)
        {
            PricePoint best = Ladders.Best(item, cost);
            return (best.Value - (cost * best.SaleChance), best.SaleChance);
        }

        if (AtShares.Margins.Length == 1)
            return Responses.GainFromOne(cost);
        double chance = AtShares.Margins[item] > cost ? AtShares.Chances[item] : 0;
        return (chance * (AtShares.Margins[item] - cost), chance);
    }
}
