using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>One buyer's prices, improved one item at a time at given costs of stock.</summary>
internal sealed class PriceSearcher
{
    private readonly double[] _costs;

    public PriceSearcher(BuyerKind kind)
    {
        (Kind, _costs, Sales) = (kind, new double[kind.Items.Length], new double[kind.Items.Length]);
        Prices = Array.ConvertAll(_costs, _ => double.PositiveInfinity);
    }

    public BuyerKind Kind { get; }

    public double[] Prices { get; }

    /// <summary>About how likely each item is to sell at those prices.</summary>
    public double[] Sales { get; }

    /// <summary>Takes the cost of each of the market's items, and moves each of her prices once.</summary>
    public void Sweep(double[] marketCosts)
    {
        for (int item = 0; item < _costs.Length; item++)
            _costs[item] = marketCosts[Kind.Items[item]] + (Kind.CostsToServe?[item] ?? 0);
        for (int item = 0; item < _costs.Length; item++)
        {
            PricePoint best = BestPrice(item, marketCosts[Kind.Items[item]]);
            (Prices[item], Sales[item]) = (best.Price, best.SaleChance);
        }
    }

    /// <summary>The best price for one item at another cost, while the others keep their costs and prices.</summary>
    public PricePoint BestPrice(int item, double cost)
    {
        if (cost >= IResponder.Prohibitive)
            return PricePoint.NoOffer;
        double[] costs = [.. _costs];
        costs[item] = cost + (Kind.CostsToServe?[item] ?? 0);
        PricePoint best = Kind.Ask(() => ((IPriceSearch)Kind.Buyer).BestPrice(item, Prices, costs));
        Kind.Require(
            best.Price >= 0 && best.SaleChance >= 0 && double.IsFinite(best.SaleChance + best.Value),
            "its BestPrice is not a number"
        );
        return best;
    }
}
