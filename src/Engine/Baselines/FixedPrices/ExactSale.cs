using ExAnte.Engine.Buyers;
using ExAnte.Engine.Distributions;
using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Baselines.FixedPrices;

/// <summary>What one price earns in a one-item market, from the distribution of the units sold before each buyer.</summary>
internal sealed class ExactSale(Roster roster, Distribution[] laws)
{
    private const double MostWork = 3e7,
        Negligible = 1e-15;
    private const int WorkOfLookUp = 20;

    /// <summary>
    /// Null unless each buyer takes one unit by a plain prior, the order is known or does not matter, and the sum is quick.
    /// </summary>
    public static ExactSale? For(Roster roster)
    {
        if (
            roster.Supplies is not [int supply]
            || roster.BuyerCount * Math.Min(Math.Min(supply, roster.BuyerCount), 16 * Math.Sqrt(supply)) > MostWork
        )
            return null;
        bool orderMatters =
            roster.Present.Length > 1
            && (roster.Market.Objective == Objective.Welfare || roster.Present.Any(member => member.CostsToServe is not null));
        if (orderMatters && roster.Market.Options.Order == ArrivalOrder.Any)
            return null;
        Distribution[] laws =
        [
            .. roster
                .Present.Select(member => OneValue.MostUnits(member) == 1 ? OneValue.PriorOf(member)?.Distribution : null)
                .OfType<Distribution>(),
        ];
        return laws.Length == roster.Present.Length ? new ExactSale(roster, laws) : null;
    }

    public Appraisal Appraise(double[] prices)
    {
        // The chance of each number of units sold that leaves some in stock. Only the band from least to most holds any.
        double[] sold = new double[Math.Min(roster.Supplies[0], roster.BuyerCount) + 1];
        int least = 0,
            most = 0,
            last = sold.Length - 2;
        double price = prices[0],
            total = 0,
            inStock = sold[0] = 1;
        long work = sold.Length;
        for (int at = 0; at < laws.Length && least <= last && double.IsFinite(price); at++, work += WorkOfLookUp)
        {
            Member member = roster.Present[at];
            double affordable = price > member.Budget ? member.Budget / price : 1,
                chance = laws[at].Survival(price) * affordable;
            double gain =
                (roster.Market.Objective == Objective.Revenue ? price * chance : laws[at].PartialMean(price) * affordable)
                - (chance * OneValue.CostToServe(member));
            for (int copy = 0; copy < member.Count && chance > 0 && least <= last; copy++, work += most - least + 2)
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

        return new Appraisal(prices, total, work);
    }
}
