using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>What one price earns in a one-item market, from the distribution of the units sold before each buyer.</summary>
internal sealed class ExactSale(CheckedMarket market, Distribution[] laws)
{
    private const double MostWork = 3e7,
        Negligible = 1e-15;
    private const int WorkOfLookUp = 20;

    /// <summary>
    /// Null unless each buyer takes one unit by a plain prior, the order is known or does not matter, and the sum is quick.
    /// </summary>
    public static ExactSale? For(CheckedMarket market)
    {
        if (
            market.Supplies is not [int supply]
            || market.BuyerCount * Math.Min(Math.Min(supply, market.BuyerCount), 16 * Math.Sqrt(supply)) > MostWork
        )
            return null;
        bool orderMatters =
            market.Present.Length > 1
            && (market.Objective == Objective.Welfare || market.Present.Any(kind => kind.CostsToServe is not null));
        if (orderMatters && market.Options.Order == ArrivalOrder.Any)
            return null;
        Distribution[] laws =
        [
            .. market
                .Present.Select(kind => OneValue.MostUnits(kind) == 1 ? OneValue.PriorOf(kind)?.Distribution : null)
                .OfType<Distribution>(),
        ];
        return laws.Length == market.Present.Length ? new ExactSale(market, laws) : null;
    }

    public PriceAppraisal Appraise(double[] prices)
    {
        // The chance of each number of units sold that leaves some in stock. Only the band from least to most holds any.
        double[] sold = new double[Math.Min(market.Supplies[0], market.BuyerCount) + 1];
        int least = 0,
            most = 0,
            last = sold.Length - 2;
        double price = prices[0],
            total = 0,
            inStock = sold[0] = 1;
        long work = sold.Length;
        for (int at = 0; at < laws.Length && least <= last && double.IsFinite(price); at++, work += WorkOfLookUp)
        {
            BuyerKind kind = market.Present[at];
            double affordable = price > kind.Budget ? kind.Budget / price : 1,
                chance = laws[at].Survival(price) * affordable;
            double gain =
                (market.Objective == Objective.Revenue ? price * chance : laws[at].PartialMean(price) * affordable)
                - (chance * OneValue.CostToServe(kind));
            for (int copy = 0; copy < kind.Count && chance > 0 && least <= last; copy++, work += most - least + 2)
            {
                total += inStock * gain;
                inStock -= sold[last] * chance;
                most += most < last && sold[most] > Negligible ? 1 : 0;
                for (int units = most; units > least; units--)
                    sold[units] += chance * (sold[units - 1] - sold[units]);
                sold[least] *= 1 - chance;
                while (least <= last && sold[least] < Negligible)
                    least++;
            }
        }

        return new PriceAppraisal(prices, total, work);
    }
}
