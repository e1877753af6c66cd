using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.AdditiveBudget;

/// <summary>What one item competes with for her budget: her spending on the others, in each scenario.</summary>
internal sealed class RivalSpending
{
    private readonly ValueGrid _grid;
    private readonly double _budget,
        _cost;

    // The scenarios in which she wants other items, each with those items in the order in which she buys them.
    private readonly List<(Rival[] Rivals, double Total, double Profit)> _contested = [];

    public RivalSpending(
        ValueGrid grid,
        Scenarios scenarios,
        double budget,
        int item,
        ReadOnlySpan<double> prices,
        ReadOnlySpan<double> costs
    )
    {
        (_grid, _budget, _cost) = (grid, budget, costs[item]);
        List<Rival> rivals = [];
        for (int scenario = 0; scenario < Scenarios.Count && double.IsFinite(budget); scenario++)
        {
            rivals.Clear();
            double total = 0;
            for (int other = 0; other < prices.Length; other++)
            {
                double price = prices[other],
                    value = scenarios.Value(scenario, other);
                if (other == item || value < price || price == 0)
                    continue;

                // The nudge settles a tie in the ratio as her purchase does.
                rivals.Add(new Rival(value / price * (other < item ? 1 + 1e-12 : 1), price, 1 - (costs[other] / price)));
                total += price;
            }

            rivals.Sort((one, another) => another.Ratio.CompareTo(one.Ratio));
            if (rivals.Count > 0)
                _contested.Add(([.. rivals], total, ProfitWith([.. rivals], budget)));
        }
    }

    public PricePoint BestPrice() => _grid.BestPrice(_cost, Outcome, _ => []);

    private static double ProfitWith(Rival[] rivals, double budget)
    {
        double profit = 0;
        for (int at = 0; at < rivals.Length && budget > 0; budget -= rivals[at++].Price)
            profit += rivals[at].ProfitRate * Math.Min(budget, rivals[at].Price);
        return profit;
    }

    private PricePoint Outcome(double price)
    {
        double wants = _grid.Prior.Survival(price),
            alone = Math.Min(price, _budget);
        double spent = (Scenarios.Count - _contested.Count) * wants * alone,
            displaced = 0;
        foreach (var (rivals, total, profit) in _contested)
        {
            if (total + price <= _budget)
            {
                spent += wants * price;
                continue;
            }

            // Her value decides where in the order the item comes, and so how much of the budget is left for it.
            double left = _budget,
                earlier = 0;
            for (int place = 0; place <= rivals.Length && left > 0; place++)
            {
                double next = place < rivals.Length ? left - rivals[place].Price : 0;
                if (next < price)
                {
                    double byHere = place < rivals.Length ? _grid.Prior.Survival(price * rivals[place].Ratio) : wants,
                        outlay = Math.Min(price, left);
                    spent += (byHere - earlier) * outlay;
                    displaced += (byHere - earlier) * (profit - ProfitWith(rivals, _budget - outlay));
                    earlier = byHere;
                }

                left = next;
            }
        }

        double sold = spent / price / Scenarios.Count;
        return new PricePoint(price, sold, (sold * (price - _cost)) - (displaced / Scenarios.Count));
    }

    private readonly record struct Rival(double Ratio, double Price, double ProfitRate);
}
