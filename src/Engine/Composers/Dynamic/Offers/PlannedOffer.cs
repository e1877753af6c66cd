using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>An offer that a table can count on. Closing some of its items lowers what no other one brings.</summary>
/// <param name="Margins">For each of her items, what a unit sold adds to the objective. At least zero.</param>
/// <param name="Chances">For each, the units sold that the table counts on.</param>
/// <param name="Prices">Null where it is her model's own mechanism.</param>
internal sealed record PlannedOffer(double[] Margins, double[] Chances, PriceList? Prices = null)
{
    /// <summary>What it is sure to bring beyond the costs, once every item whose margin does not cover its cost is closed.</summary>
    public double Profit(ReadOnlySpan<double> costs)
    {
        double profit = 0;
        for (int item = 0; item < costs.Length; item++)
            profit += Chances[item] * double.MaxNative(0, Margins[item] - costs[item]);
        return profit;
    }

    /// <summary>Its prices with those items closed.</summary>
    public PriceList PricesAt(BuyerKind kind, ReadOnlySpan<double> costs)
    {
        double[]? closed = null;
        for (int item = 0; item < costs.Length; item++)
        {
            if (Margins[item] >= costs[item] || double.IsInfinity(Prices!.Prices[item]))
                continue;
            closed ??= [.. Prices.Prices];
            closed[item] = double.PositiveInfinity;
        }

        return closed is null ? Prices! : new PriceList((IPriceTaker)kind.Buyer, closed);
    }
}
