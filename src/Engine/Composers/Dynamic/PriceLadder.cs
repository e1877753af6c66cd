namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>The best price of one item for one buyer as the item's cost rises, tabulated so that selling need not search.</summary>
internal static class PriceLadder
{
    private const int Rungs = 28;
    private const int MostDoublings = 12;

    /// <summary>
    /// A point's value is its gain if the item cost nothing, so the curve's best vertex at a cost is the best price found for it.
    /// </summary>
    public static PriceCurve Build(PriceSearcher searcher, int item, double usualCost)
    {
        SortedList<double, PricePoint> rungs = [];
        PricePoint Add(double cost)
        {
            PricePoint best = searcher.BestPrice(item, cost);
            return rungs[cost] = new PricePoint(best.Price, best.SaleChance, best.Value + (cost * best.SaleChance));
        }

        PricePoint cheapest = Add(0),
            dearest = Add(usualCost);
        for (int doubling = 0; doubling < MostDoublings && dearest.SaleChance > 0; doubling++)
        {
            if (dearest.SaleChance < 1e-2 * rungs[usualCost].SaleChance)
                break;
            dearest = Add(Math.Max(dearest.Price, 1.5 * rungs.Keys[^1]));
        }

        // Between two rungs, the profit that is missed grows with the gap in cost times the gap in sales. Rare sales count for more, as
        // they come often.
        double Doubt(int at) =>
            (rungs.Keys[at + 1] - rungs.Keys[at])
            * Math.Abs(Math.Sqrt(rungs.Values[at].SaleChance) - Math.Sqrt(rungs.Values[at + 1].SaleChance));
        for (int added = 0; added < Rungs && rungs.Count > 1 && cheapest.SaleChance > 0; added++)
        {
            int widest = Enumerable.Range(0, rungs.Count - 1).MaxBy(Doubt);
            Add((rungs.Keys[widest] + rungs.Keys[widest + 1]) / 2);
        }

        return new PriceCurve(rungs.Values);
    }
}
