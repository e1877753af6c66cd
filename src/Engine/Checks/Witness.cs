using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Writes the numbers behind a failed check with the user's item names.</summary>
internal static class Witness
{
    private const int MostItems = 12;

    public static string Numbers(BuyerKind kind, IReadOnlyList<double> numbers) => Listed(kind, numbers, _ => true);

    /// <summary>The items of a bundle, with their units.</summary>
    public static string Units(BuyerKind kind, int[] units) => Held(kind, Array.ConvertAll(units, count => (double)count));

    /// <summary>The items that are offered, with their prices.</summary>
    public static string Prices(BuyerKind kind, double[] prices) => Listed(kind, prices, double.IsFinite);

    /// <summary>An offer's prices or menu, to follow "she is offered".</summary>
    public static string Offer(BuyerKind kind, Terms terms)
    {
        if (terms.Prices.Count > 0)
            return $"the prices {Braced([.. terms.Prices.Select(price => $"{kind.ItemName(price.Item)}: {price.Price:G6}")])}";
        if (terms.Menu.Count > 0)
            return $"the menu {Braced([.. terms.Menu.Select(entry => $"{Held(kind, entry.Units)} for {entry.Payment:G6}")])}";
        return terms.Note is null ? "no listed price" : $"terms with the note '{terms.Note}'";
    }

    /// <summary>The items whose caps are above zero.</summary>
    public static string Set(BuyerKind kind, IReadOnlyList<double> caps) =>
        Braced([.. Enumerable.Range(0, caps.Count).Where(item => caps[item] > 0).Select(kind.ItemName)]);

    /// <summary>A simulated mean, with its standard error unless that is rounding noise.</summary>
    public static string Estimate(double mean, double error) =>
        error <= Tolerance.Arithmetic * Math.Abs(mean)
            ? $"{mean:G6}"
            : $"{mean:G6} (standard error {double.Parse($"{error:G2}", CultureInfo.InvariantCulture):G6})";

    private static string Held(BuyerKind kind, IReadOnlyList<double> units) =>
        units.Any(count => count > 0) ? Listed(kind, units, count => count > 0) : "nothing";

    private static string Listed(BuyerKind kind, IReadOnlyList<double> numbers, Func<double, bool> isShown) =>
        Braced([.. numbers.Index().Where(entry => isShown(entry.Item)).Select(entry => $"{kind.ItemName(entry.Index)}: {entry.Item:G6}")]);

    private static string Braced(string[] parts) =>
        $"{{{string.Join(", ", parts.Take(MostItems))}{(parts.Length > MostItems ? $", and {parts.Length - MostItems} more" : "")}}}";
}
