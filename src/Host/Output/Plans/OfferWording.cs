using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>Prices, menus and bundles in a few words, for a table's cell.</summary>
internal static class OfferWording
{
    public const string NoOffer = "no offer";
    public const string Menu = "menu";

    private const int MostPricesNamed = 6;

    // Less than this is a solver's rounding.
    private const double Negligible = 1e-7;

    /// <summary>One item's price: "12.00", or "12.00 (30%) or 9.00 (70%)" where a coin decides.</summary>
    public static string Price(BuyerKind kind, Terms terms, int item)
    {
        PriceRule rule = kind.Buyer.Items[item].PriceRule;

        // Neighbours on a fine grid of prices can read the same.
        (string Price, double Chance)[] prices =
        [
            .. terms
                .Prices.Where(price => price.Item == item)
                .GroupBy(price => Figures.Price(price.Price, rule))
                .Select(same => (same.Key, Chance: same.Sum(price => price.Probability)))
                .Where(price => price.Chance > Negligible),
        ];
        double withheld = 1 - prices.Sum(price => price.Chance);
        return prices switch
        {
            [] => terms.Menu.Count > 0 ? Menu : NoOffer,
            [var only] when withheld <= Negligible => only.Price,
            _ => string.Join(" or ", prices.Select(price => $"{price.Price} ({Figures.Percent(price.Chance)})"))
                + (withheld > Negligible ? $", else {NoOffer}" : ""),
        };
    }

    /// <summary>Whether <see cref="Price"/> shows a percentage for any of her items.</summary>
    public static bool HasCoins(BuyerKind kind, Terms terms) => terms.Prices.Any(price => Price(kind, terms, price.Item).Contains('%'));

    /// <summary>Whether <see cref="Price"/> leaves out digits for any of her items.</summary>
    public static bool IsRounded(BuyerKind kind, Terms terms) =>
        terms.Prices.Any(price => Figures.Read(Figures.Price(price.Price, kind.Buyer.Items[price.Item].PriceRule)) != price.Price);

    /// <summary>What one of everything would cost at the highest prices posted.</summary>
    public static double Dearest(Terms terms) => terms.Prices.GroupBy(price => price.Item).Sum(item => item.Max(price => price.Price));

    /// <summary>A whole offer: "suite 210.00, standard 95.00", or the size of its menu.</summary>
    public static string Summary(BuyerKind kind, Terms terms)
    {
        int[] items = [.. terms.Prices.Select(price => price.Item).Distinct()];
        List<string> parts = [.. items.Take(MostPricesNamed).Select(item => $"{kind.ItemName(item)} {Price(kind, terms, item)}")];
        if (items.Length > MostPricesNamed)
            parts.Add($"{Figures.Count(items.Length - MostPricesNamed)} more");
        if (terms.Menu.Count > 0)
            parts.Add($"menu of {Figures.Count(terms.Menu.Count)}");
        return parts.Count > 0 ? string.Join(", ", parts) : terms.Note ?? NoOffer;
    }

    /// <summary>Expected units of her items: "disk, 2 gpu, desk (25%), 1.5 cpu on average".</summary>
    public static string Bundle(BuyerKind kind, IReadOnlyList<double> units)
    {
        static string Part(string name, double count) =>
            Math.Abs(count - 1) <= Negligible ? name
            : count < 1 ? $"{name} ({Figures.Percent(count)})"
            : Math.Abs(count - Math.Round(count)) <= Negligible ? $"{Figures.Number(count)} {name}"
            : $"{Figures.Number(count)} {name} on average";
        string[] parts =
        [
            .. units.Index().Where(item => item.Item > Negligible).Select(item => Part(kind.ItemName(item.Index), item.Item)),
        ];
        return parts.Length > 0 ? string.Join(", ", parts) : "nothing";
    }
}
