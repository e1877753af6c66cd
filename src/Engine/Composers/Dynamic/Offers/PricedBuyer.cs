using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>A buyer of several items whose model proves how often she buys at posted prices. Threads share it.</summary>
internal sealed class PricedBuyer(BuyerKind kind)
{
    private const int MostOnStack = 256,
        MostCorners = 256,
        CornersClimbed = 4;

    private readonly ISaleChances _model = (ISaleChances)kind.Buyer;

    public BuyerKind Kind => kind;

    public PriceChoices[] Choices { get; } = kind.Ask(() => PriceChoices.Of(kind));

    public bool HasFewValues => Array.TrueForAll(Choices, choices => choices.FewValues.Length > 0);

    /// <summary>With one item, a best response already is the best price.</summary>
    public static bool Fits(CheckedMarket market, BuyerKind kind) =>
        market.Objective == Objective.Revenue && kind.Buyer is ISaleChances && kind.Items.Length > 1;

    /// <summary>Writes her proven sale chances, and gives what they bring beyond the costs.</summary>
    public double Profit(ReadOnlySpan<double> prices, ReadOnlySpan<double> costs, Span<double> chances)
    {
        WriteChances(prices, chances);
        double profit = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            if (chances[item] > 0)
                profit += chances[item] * (prices[item] - Choices[item].Outlay - costs[item]);
        }

        return profit;
    }

    /// <summary>Keeps the array of prices.</summary>
    public PlannedOffer OfferAt(double[] prices)
    {
        double[] chances = new double[prices.Length];
        double[] margins = new double[prices.Length];
        WriteChances(prices, chances);
        for (int item = 0; item < prices.Length; item++)
            margins[item] = double.IsFinite(prices[item]) ? prices[item] - Choices[item].Outlay : 0;
        return new(margins, chances, new PriceList(_model, prices));
    }

    /// <summary>
    /// Prices each item as if it were her only one, and a sale of it also lost this share of what its rivals would bring.
    /// </summary>
    public double[] Guess(ReadOnlySpan<double> costs, double rivalry)
    {
        double[] prices = new double[costs.Length];
        Span<PricePoint> points = costs.Length <= MostOnStack ? stackalloc PricePoint[costs.Length] : new PricePoint[costs.Length];
        double GainOf(int item, PricePoint point, double cost) => point.Value - (point.SaleChance * (cost + Choices[item].Outlay));
        double sales = 0;
        double gains = 0;
        for (int pass = 0; pass < (rivalry > 0 ? 3 : 1); pass++)
        {
            double nextSales = 0;
            double nextGains = 0;
            for (int item = 0; item < prices.Length; item++)
            {
                double rivalSales = sales - points[item].SaleChance;
                double rivalGains = gains - GainOf(item, points[item], costs[item]);

                // Their mean margin, times about the chance that she wants any of them.
                double rivalsBring = Math.Max(0, rivalGains) / (1 + (rivalSales * rivalSales / (1 + rivalSales)));
                points[item] = Choices[item].Alone(costs[item] + (rivalry * rivalsBring));
                prices[item] = points[item].Price;
                nextSales += points[item].SaleChance;
                nextGains += GainOf(item, points[item], costs[item]);
            }

            (sales, gains) = (nextSales, nextGains);
        }

        return prices;
    }

    /// <summary>The best prices that climbing from several starts finds.</summary>
    public double[] Search(ReadOnlySpan<double> costs, double rivalry)
    {
        PriceSearch search = new(this, costs.ToArray());
        List<double[]> starts = [Guess(costs, rivalry)];
        if (Array.Exists(Choices, choices => choices.FewValues.Length > 0))
        {
            starts.Add(Guess(costs, rivalry > 0 ? 0 : 1));
            starts.AddRange(Corners(costs).OrderByDescending(corner => search.Profit(corner)).Take(CornersClimbed));
        }

        return starts.MaxBy(search.Climb)!;
    }

    /// <summary>Tries each item at each of its rungs, while the others keep the given prices and costs.</summary>
    public PriceLadders Ladders(double[] usualPrices, double[] usualCosts)
    {
        double[] chances = new double[usualPrices.Length];
        PriceCurve Ladder(int item)
        {
            double[] prices = [.. usualPrices];
            double[] costs = [.. usualCosts];
            costs[item] = 0;
            prices[item] = double.PositiveInfinity;
            double without = Profit(prices, costs, chances);
            List<PricePoint> rungs = [];
            foreach (double price in Choices[item].Rungs.Append(usualPrices[item]).Where(double.IsFinite))
            {
                prices[item] = price;
                double gain = Profit(prices, costs, chances) - without;
                rungs.Add(new PricePoint(price, chances[item], gain));
            }

            return new PriceCurve(rungs);
        }

        return new([.. Enumerable.Range(0, usualPrices.Length).Select(Ladder)]);
    }

    /// <summary>Every way of pricing each item at one of her few values or not at all, unless those are too many.</summary>
    private List<double[]> Corners(ReadOnlySpan<double> costs)
    {
        List<double[]> corners = [[]];
        for (int item = 0; item < costs.Length; item++)
        {
            PriceChoices choices = Choices[item];
            double least = costs[item] + choices.Outlay;
            IEnumerable<double> values = choices.FewValues.Length > 0 ? choices.FewValues : [choices.Alone(costs[item]).Price];
            IEnumerable<double> allowed = values.Select(choices.Rule.AtMost).Where(price => price > least && price <= choices.Highest);
            double[] prices = [.. allowed, double.PositiveInfinity];
            if (corners.Count * prices.Length > MostCorners)
                return [];
            corners = [.. corners.SelectMany(_ => prices, (corner, price) => (double[])[.. corner, price])];
        }

        return corners;
    }

    private void WriteChances(ReadOnlySpan<double> prices, Span<double> chances)
    {
        try
        {
            chances.Clear();
            _model.LeastSaleChances(prices, chances);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }

        for (int item = 0; item < chances.Length; item++)
        {
            double most = double.IsFinite(prices[item]) ? 1 + Tolerance.Arithmetic : 0;
            if (!(chances[item] >= 0 && chances[item] <= most))
                throw new PluginFaultException(kind.Group, $"its LeastSaleChances wrote {chances[item]} for the price {prices[item]}");
        }
    }
}
