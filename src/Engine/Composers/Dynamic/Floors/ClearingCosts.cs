using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers.Dynamic.Floors;

/// <summary>The fixed costs of stock at which real prices sell each item's supply on average. Planned offers start from them.</summary>
internal static class ClearingCosts
{
    private const int MostRounds = 30;
    private const double Precision = 2e-3;

    public static double[] Find(CheckedMarket market, KindOffers[] offers, RelaxedMarket relaxed, Workers workers)
    {
        double perUnit = relaxed.Bound / Math.Max(1, market.Supplies.Sum(supply => (double)supply));
        PriceWalk walk = new(market, Array.ConvertAll(relaxed.ShadowPrices, price => price > 0 ? price.Value : perUnit / 4));
        double[][] sales = new double[market.Present.Length][];
        for (int round = 0; round < MostRounds && walk.Precision > Precision; round++)
        {
            double[] costs = walk.Prices;
            workers.For(sales.Length, at => sales[at] = Sales(offers[market.Present[at].Index], Of(market.Present[at], costs)));
            double[] demand = new double[costs.Length];
            foreach (var (kind, chances) in market.Present.Zip(sales))
            {
                for (int local = 0; local < chances.Length; local++)
                {
                    foreach (ItemUse use in kind.Uses(local))
                        demand[use.Item] += kind.Expected * chances[local] * use.Units;
                }
            }

            walk.Step(demand);
        }

        return walk.Prices;
    }

    /// <summary>The cost of each of her items, from a cost for each of the market's.</summary>
    public static double[] Of(BuyerKind kind, double[] itemCosts) =>
        [
            .. kind.Buyer.Items.Select(item =>
                item.Supply == 0 ? IResponder.Prohibitive : item.Uses.Sum(use => use.Units * itemCosts[use.Item])
            ),
        ];

    private static double[] Sales(KindOffers offers, double[] costs)
    {
        if (offers.Book is { } book)
            return book.Best(costs).Chances;
        double[] caps = new double[costs.Length];
        offers.Responses.Gain(costs, caps);
        return caps;
    }
}
