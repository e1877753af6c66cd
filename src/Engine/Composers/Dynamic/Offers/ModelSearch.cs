using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>Real prices from a model that searches its own, but proves no sale chances.</summary>
internal sealed class ModelSearch(BuyerKind kind)
{
    private const int Sweeps = 4,
        Rungs = 28;

    private readonly IPriceSearch _model = (IPriceSearch)kind.Buyer;
    private readonly double[] _outlays = [.. kind.Buyer.Items.Select((item, local) => item.Forgone + (kind.CostsToServe?[local] ?? 0))];

    public static bool Fits(CheckedMarket market, BuyerKind kind) =>
        market.Objective == Objective.Revenue && kind.Buyer is IPriceSearch and not ISaleChances && kind.Items.Length > 1;

    public PriceLadders Ladders(double[] usualCosts)
    {
        double[] costs = WithOutlays(usualCosts);
        double[] prices = Array.ConvertAll(costs, _ => double.PositiveInfinity);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int item = 0; item < prices.Length; item++)
                prices[item] = BestPrice(item, prices, costs, costs[item]).Price;
        }

        return new([.. Enumerable.Range(0, prices.Length).Select(item => Ladder(item, prices, costs))]);
    }

    /// <summary>The prices as an offer, or null unless her model proves that they bring a profit beyond the costs of the stock.</summary>
    public PriceList? OfferIfSure(double[] prices, ReadOnlySpan<double> stockCosts, double profit)
    {
        double floor = _model.ProfitFloor(prices, WithOutlays(stockCosts));
        kind.Require(double.IsFinite(floor), "its ProfitFloor is not a number");
        return floor >= profit ? new PriceList(_model, prices) : null;
    }

    private double[] WithOutlays(ReadOnlySpan<double> stockCosts)
    {
        double[] costs = stockCosts.ToArray();
        for (int item = 0; item < costs.Length; item++)
            costs[item] += _outlays[item];
        return costs;
    }

    private PriceCurve Ladder(int item, double[] prices, double[] costs)
    {
        List<PricePoint> rungs = [];
        double cost = _outlays[item];
        while (rungs.Count < Rungs)
        {
            PricePoint best = BestPrice(item, prices, costs, cost);
            if (best.SaleChance == 0 || double.IsInfinity(best.Price))
                break;
            rungs.Add(new PricePoint(best.Price, best.SaleChance, best.Value + ((cost - _outlays[item]) * best.SaleChance)));
            cost += (best.Price - cost) / 6;
        }

        return new PriceCurve(rungs);
    }

    private PricePoint BestPrice(int item, double[] prices, double[] usualCosts, double cost)
    {
        if (cost >= IResponder.Prohibitive)
            return PricePoint.NoOffer;
        double[] costs = [.. usualCosts];
        costs[item] = cost;
        PricePoint best = kind.Ask(() => _model.BestPrice(item, prices, costs));
        bool isNumber = best.Price >= 0 && best.SaleChance >= 0 && double.IsFinite(best.SaleChance + best.Value);
        kind.Require(isNumber, "its BestPrice is not a number");
        return best;
    }
}
