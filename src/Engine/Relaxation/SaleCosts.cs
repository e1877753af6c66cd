using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>
/// What the relaxation charges a buyer for an item or product: its cost and salvage, and the prices of the stock it uses.
/// </summary>
/// <remarks>
/// A true benchmark may be 1 + shortfall times the stated one, and the bound is raised by that factor at the end. Costs are exact,
/// so they are divided by it here.
/// </remarks>
internal sealed class SaleCosts(CheckedMarket market, double shortfall)
{
    // Above the slope of a curve's tie, so that a lottery which saves scarce stock is kept even where that stock has no price.
    private const double LeastCharge = 1e10 * PriceCurve.TieSlope;

    public CheckedMarket Market => market;

    /// <summary>For each item and product.</summary>
    public double[] Forgone { get; } = Array.ConvertAll(market.ItemsAndProducts, item => item.Forgone / (1 + shortfall));

    /// <summary>For each item and product, from the prices of the items.</summary>
    public double[] ChargesAt(double[] prices)
    {
        double[] charges = [.. Forgone];
        foreach (Item item in market.ItemsAndProducts)
        {
            foreach (ItemUse use in item.Uses)
                charges[item.Index] += use.Units * Math.Max(prices[use.Item], market.IsScarce(use.Item) ? LeastCharge : 0);
            if (item.Supply == 0)
                charges[item.Index] = IResponder.Prohibitive;
        }

        return charges;
    }
}
