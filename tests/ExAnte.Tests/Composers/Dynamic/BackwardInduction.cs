using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;

namespace ExAnte.Tests.Composers.Dynamic;

/// <summary>Exact means of a small market, from every joint stock and every draw of values. It shares no code with the engine.</summary>
internal sealed class BackwardInduction
{
    private const int PoissonSteps = 400;

    private readonly SmallMarket _market;
    private readonly int[][] _stocks;
    private readonly Dictionary<string, Shopping> _known = [];

    public BackwardInduction(SmallMarket market)
    {
        _market = market;
        _stocks = Combinations([.. market.Supplies.Select(supply => Enumerable.Range(0, supply + 1).ToArray())]);
    }

    /// <summary>The offers that a buyer may get at a moment and a stock. The best of them is made.</summary>
    private delegate Shopping[] Offers(int buyer, Moment moment, int[] stock);

    /// <summary>What the best adaptive prices on the market's ladder earn.</summary>
    public double BestOnLadder()
    {
        Shopping[] AllOffers(SmallBuyer buyer) =>
            [.. Combinations([.. buyer.Wants.Select(_ => _market.Ladder)]).Select(prices => Shop(buyer, prices))];
        Shopping[][] offers = Array.ConvertAll(_market.Buyers, AllOffers);
        double[] times = [.. Enumerable.Range(0, PoissonSteps / 4).Select(step => 4.0 * step * SmallMarket.Length / PoissonSteps)];
        return Worth((buyer, _, _) => offers[buyer], times);
    }

    /// <summary>What a plan's own offers earn. It also holds each offer to the stock and the price rules.</summary>
    public double MeanOf(SequentialPlan plan)
    {
        IOfferViewer viewer = plan.NewViewer();
        Shopping[] Offer(int at, Moment moment, int[] stock)
        {
            SmallBuyer buyer = _market.Buyers[at];
            double[] prices = [.. buyer.Wants.Select(_ => double.PositiveInfinity)];
            foreach (var (want, price, probability) in viewer.MechanismAt(plan.Market.Kinds[at], moment, stock).Describe().Prices)
            {
                Assert.Equal(1, probability);
                Assert.True(StateAfter(stock, buyer.Wants[want]) >= 0, $"{buyer.Wants[want].Name} is offered, but not in stock.");
                if (_market.Step > 0)
                    Assert.Contains(price, _market.Ladder);
                prices[want] = price;
            }

            string key = $"{at} {string.Join(' ', prices)}";
            return [_known.GetValueOrDefault(key) ?? (_known[key] = Shop(buyer, prices))];
        }

        return Worth(Offer, [.. plan.PriceTimes]);
    }

    private static T[][] Combinations<T>(T[][] choices)
    {
        T[][] all =
        [
            [],
        ];
        foreach (T[] options in choices)
            all = [.. all.SelectMany(_ => options, (start, option) => (T[])[.. start, option])];
        return all;
    }

    private static Shopping Shop(SmallBuyer buyer, double[] prices)
    {
        int[][] draws = Combinations([.. buyer.Wants.Select(want => want.Values)]);
        double[] chances = new double[prices.Length];
        foreach (int[] values in draws)
        {
            IEnumerable<int> wanted = Enumerable.Range(0, prices.Length).Where(want => values[want] >= prices[want]);
            wanted = buyer.Budget is null
                ? wanted.OrderByDescending(want => values[want] - prices[want]).ThenByDescending(want => prices[want]).Take(1)
                : wanted.OrderByDescending(want => values[want] / prices[want]);
            double left = buyer.Budget ?? double.PositiveInfinity;
            foreach (int want in wanted)
            {
                chances[want] += Math.Min(1, left / prices[want]) / draws.Length;
                left = Math.Max(0, left - prices[want]);
            }
        }

        return new(prices, chances, buyer.Budget is null ? null : Baskets(buyer, prices, draws));
    }

    /// <summary>For an additive buyer, the chance of each set of her wants, by its bits.</summary>
    private static double[] Baskets(SmallBuyer buyer, double[] prices, int[][] draws)
    {
        double[] baskets = new double[1 << prices.Length];
        foreach (int[] values in draws)
        {
            double left = buyer.Budget.Value;
            double chance = 1.0 / draws.Length;
            int basket = 0;
            IEnumerable<int> wanted = Enumerable.Range(0, prices.Length).Where(want => values[want] >= prices[want]);
            foreach (int want in wanted.OrderByDescending(want => values[want] / prices[want]))
            {
                double afforded = Math.Min(1, left / prices[want]);
                baskets[basket] += chance * (1 - afforded);
                chance *= afforded;
                basket |= 1 << want;
                left = Math.Max(0, left - prices[want]);
            }

            baskets[basket] += chance;
        }

        return baskets;
    }

    private double Worth(Offers offers, double[] times)
    {
        double[] worth = [.. _stocks.Select(stock => (double)stock.Zip(_market.Salvages, (units, salvage) => units * salvage).Sum())];
        int buyers = _market.Buyers.Length;
        if (_market.Timing == Timing.Listed)
        {
            for (int buyer = buyers - 1; buyer >= 0; buyer--)
            {
                double[] weights = [.. Enumerable.Range(0, buyers).Select(other => other == buyer ? 1.0 : 0)];
                for (int copy = _market.Buyers[buyer].Count - 1; copy >= 0; copy--)
                    worth = Add(worth, Gains(worth, weights, offers, Moment.OfTurn(copy)), 1);
            }

            return worth[^1];
        }

        double[] edges =
            _market.Timing == Timing.Periods ? [.. Enumerable.Range(0, SmallMarket.Length + 1)] : [.. times, SmallMarket.Length];
        for (int step = edges.Length - 2; step >= 0; step--)
        {
            double length = edges[step + 1] - edges[step];
            int half = edges[step] + (length / 2) < SmallMarket.Length / 2 ? 0 : 1;
            double[] weights = [.. _market.Buyers.Select(buyer => buyer.Arrivals[half] * 2 / SmallMarket.Length * length)];
            Moment moment = Moment.At(edges[step]);
            double[] gains = Gains(worth, weights, offers, moment);

            // Between two changes of price a Poisson season is a differential equation, solved here by the midpoint rule.
            if (_market.Timing == Timing.Poisson)
                gains = Gains(Add(worth, gains, 0.5), weights, offers, moment);
            worth = Add(worth, gains, 1);
        }

        return worth[^1];
    }

    private static double[] Add(double[] worth, double[] gains, double share) =>
        [.. worth.Zip(gains, (later, gain) => later + (share * gain))];

    private double[] Gains(double[] worth, double[] weights, Offers offers, Moment moment)
    {
        double[] gains = new double[worth.Length];
        for (int state = 0; state < worth.Length; state++)
        {
            for (int buyer = 0; buyer < weights.Length; buyer++)
            {
                if (weights[buyer] > 0)
                    gains[state] += weights[buyer] * BestGain(worth, state, _market.Buyers[buyer], offers(buyer, moment, _stocks[state]));
            }
        }

        return gains;
    }

    private double BestGain(double[] worth, int state, SmallBuyer buyer, Shopping[] offers)
    {
        Want[] wants = buyer.Wants;
        double Loss(int basket)
        {
            int[] uses = new int[_market.Supplies.Length];
            foreach (Want want in wants.Where((_, at) => (basket >> at & 1) == 1))
                uses = [.. uses.Zip(want.Uses, (sum, units) => sum + units)];
            int after = StateAfter(_stocks[state], new Want("", uses, []));
            return after < 0 ? double.NaN : worth[state] - worth[after] + uses.Zip(_market.Costs, (units, cost) => units * cost).Sum();
        }

        double[] losses = [.. Enumerable.Range(0, 1 << wants.Length).Select(Loss)];
        double best = double.NegativeInfinity;
        foreach (Shopping offer in offers)
        {
            double gain = 0;
            for (int want = 0; want < wants.Length; want++)
            {
                if (offer.Chances[want] > 0)
                    gain += offer.Chances[want] * (offer.Prices[want] - (offer.Baskets is null ? losses[1 << want] : 0));
            }

            for (int basket = 1; basket < (offer.Baskets?.Length ?? 0); basket++)
            {
                if (offer.Baskets[basket] > 0)
                    gain -= offer.Baskets[basket] * losses[basket];
            }

            // An offer that could sell what is not there has no number, and so is never the best.
            if (gain > best)
                best = gain;
        }

        return best;
    }

    /// <summary>The position of the stock that a sale leaves, or -1 where the stock is short.</summary>
    private int StateAfter(int[] stock, Want want)
    {
        int state = 0;
        for (int item = 0; item < stock.Length; item++)
        {
            if (stock[item] < want.Uses[item])
                return -1;
            state = (state * (_market.Supplies[item] + 1)) + stock[item] - want.Uses[item];
        }

        return state;
    }

    private sealed record Shopping(double[] Prices, double[] Chances, double[] Baskets);
}
