using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling.Sealed;

/// <summary>Units that one bidder is sold together, at one price.</summary>
/// <param name="parts">Each of the items once, by her own numbers for them.</param>
internal sealed class Lot(params (int Item, int Units)[] parts)
{
    public (int Item, int Units)[] Parts { get; } = parts;

    public int Size { get; } = parts.Sum(part => part.Units);

    /// <summary>One unit of each of the first so many items.</summary>
    public static Lot[] Singles(int items) => [.. Enumerable.Range(0, items).Select(item => new Lot((item, 1)))];

    /// <summary>What selling her one unit takes off the objective: its cost, its salvage value and her cost to serve.</summary>
    public static double UnitCost(BuyerKind kind, int item) => kind.Buyer.Items[item].Forgone + (kind.CostsToServe?[item] ?? 0);

    public double Cost(BuyerKind kind)
    {
        double cost = 0;
        foreach (var (item, units) in Parts)
            cost += units * UnitCost(kind, item);
        return cost;
    }

    /// <summary>The units of each of her items.</summary>
    public int[] UnitsOf(BuyerKind kind)
    {
        int[] all = new int[kind.Items.Length];
        foreach (var (item, units) in Parts)
            all[item] = units;
        return all;
    }
}
