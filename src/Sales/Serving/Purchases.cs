using ExAnte.Engine.Markets.Buyers;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Serving;

/// <summary>Puts what a buyer receives and pays in a ledger's terms.</summary>
internal static class Purchases
{
    // What adding a basket's prices as doubles can be off by, as a share of their sum.
    private const double Noise = 4e-15;

    public static Effect EffectOf(CheckedMarket market, BuyerKind kind, ReadOnlySpan<int> units)
    {
        if (!units.ContainsAnyExcept(0))
            return new Effect(kind.Name, [], []);
        List<(string, int)> items = [];
        OrderedDictionary<string, int> uses = [];
        ExactSum cost = new();
        for (int local = 0; local < units.Length; local++)
        {
            if (units[local] == 0)
                continue;
            items.Add((kind.ItemName(local), units[local]));
            cost.Add(kind.CostsToServe?[local] ?? 0, units[local]);
            foreach (var (item, each) in kind.Uses(local))
                uses[market.Items[item].Name] = uses.GetValueOrDefault(market.Items[item].Name) + (each * units[local]);
        }

        return new Effect(kind.Name, [.. items], [.. uses.Select(use => (use.Key, use.Value))]) { CostToServe = cost.Value };
    }

    /// <summary>A payment for items that have a price step, without the noise of adding doubles.</summary>
    public static double Exact(BuyerKind kind, double payment)
    {
        if (payment == 0)
            return 0;
        PriceRule[] rules = [.. kind.Buyer.Items.Select(item => item.PriceRule).Where(rule => rule.Step > 0)];
        if (rules.Length == 0)
            return payment;
        double parts = Math.Pow(10, rules.Max(rule => rule.Decimals));
        double rounded = Math.Round(payment * parts) / parts;
        return Math.Abs(rounded - payment) <= Noise * payment ? rounded : payment;
    }
}
