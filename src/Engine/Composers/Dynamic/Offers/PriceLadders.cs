using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>
/// For a model that searches its own prices: each item's best price as its cost rises, with its rivals at their usual prices.
/// </summary>
internal sealed class PriceLadders
{
    private const int Sweeps = 4,
        Rungs = 28;

    private readonly BuyerKind _kind;
    private readonly IPriceSearch _model;
    private readonly PriceCurve[] _ladders;

    public PriceLadders(BuyerKind kind, double[] usualCosts)
    {
        _kind = kind;
        _model = (IPriceSearch)kind.Buyer;
        double[] costs = WithOutlays(usualCosts);
        double[] prices = Array.ConvertAll(costs, _ => double.PositiveInfinity);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int item = 0; item < prices.Length; item++)
                prices[item] = BestPrice(item, prices, costs, costs[item]).Price;
        }

        _ladders = [.. Enumerable.Range(0, prices.Length).Select(item => Ladder(item, prices, costs))];
    }

    public static bool Fits(CheckedMarket market, BuyerKind kind) =>
        market.Objective == Objective.Revenue && kind.Buyer is IPriceSearch and not ISaleChances && kind.Items.Length > 1;

    /// <summary>Prices for these costs of the stock, or null unless her model proves that they bring the given profit.</summary>
    public PriceList? Propose(ReadOnlySpan<double> stockCosts, double owed)
    {
        double[] costs = WithOutlays(stockCosts);
        double[] prices = new double[costs.Length];

        // Her tables count only alpha of what she brings, so the stock is worth more than they say.
        for (int item = 0; item < prices.Length; item++)
            prices[item] = _ladders[item][_ladders[item].BestVertex(costs[item] + (stockCosts[item] * ((1 / _kind.Alpha) - 1)))].Price;
        double floor = _model.ProfitFloor(prices, costs);
        _kind.Require(double.IsFinite(floor), "its ProfitFloor is not a number");
        return floor >= owed ? new PriceList(_model, prices) : null;
    }

    private double[] WithOutlays(ReadOnlySpan<double> stockCosts)
    {
        double[] costs = stockCosts.ToArray();
        for (int item = 0; item < costs.Length; item++)
            costs[item] += _kind.Buyer.Items[item].Forgone + (_kind.CostsToServe?[item] ?? 0);
        return costs;
    }

    /// <summary>A point's value is its gain if the item cost nothing, so the best vertex at a cost is the best price found for it.</summary>
    private PriceCurve Ladder(int item, double[] prices, double[] costs)
    {
        List<PricePoint> rungs = [];
        double cost = 0;
        while (rungs.Count < Rungs)
        {
            PricePoint best = BestPrice(item, prices, costs, cost);
            if (best.SaleChance == 0 || double.IsInfinity(best.Price))
                break;
            rungs.Add(new PricePoint(best.Price, best.SaleChance, best.Value + (cost * best.SaleChance)));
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
        PricePoint best = _kind.Ask(() => _model.BestPrice(item, prices, costs));
        bool isNumber = best.Price >= 0 && best.SaleChance >= 0 && double.IsFinite(best.SaleChance + best.Value);
        _kind.Require(isNumber, "its BestPrice is not a number");
        return best;
    }
}
