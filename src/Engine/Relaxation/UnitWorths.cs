using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>Finds how fast the bound rises with each item's supply.</summary>
/// <remarks>
/// Where demand meets supply exactly, a whole range of prices clears the market, from what the next unit adds to what the last one did.
/// With a sliver more of the item only the first is left, so a small market is solved once more for each item that has a price.
/// </remarks>
internal static class UnitWorths
{
    private const double Sliver = 1e-4;
    private const double GreatestSliver = 0.5;

    // A smooth curve's price also moves a little with the sliver, and with the grid that the curve is built on.
    private const double Corner = 0.01;

    // The work goes with the market's size, and with the square of the items to solve it for.
    private const double MostWork = 50_000;

    /// <summary>Takes the rates at the market's own supply, and the size of its relaxation. Null where there is none of an item.</summary>
    public static double?[] Find(CheckedMarket market, double[] rates, double size, Workers workers)
    {
        double[] worths = [.. rates];
        int[] priced = [.. Enumerable.Range(0, rates.Length).Where(item => market.Supplies[item] > 0 && rates[item] > 0)];
        if (size * priced.Length * priced.Length <= MostWork)
            workers.For(priced.Length, at => worths[priced[at]] = RateAbove(market, priced[at], rates[priced[at]]));
        return [.. market.Items.Select(item => item.Supply == 0 ? (double?)null : worths[item.Index] + item.Salvage)];
    }

    private static double RateAbove(CheckedMarket market, int item, double rate)
    {
        double above = RelaxationSolver.Rates(new(market, item, Math.Min(GreatestSliver, Sliver * market.Supplies[item])))[item];
        return above < rate * (1 - Corner) ? above : rate;
    }
}
