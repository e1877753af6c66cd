using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Writes the numbers behind a failed check with the user's item names.</summary>
internal static class Witness
{
    private const int MostItems = 12;

    public static string Numbers(BuyerKind kind, IReadOnlyList<double> numbers) =>
        Braced([.. numbers.Select((number, item) => $"{kind.ItemName(item)}: {number:G6}")]);

    /// <summary>The items of a bundle, with their units.</summary>
    public static string Units(BuyerKind kind, int[] units) =>
        Braced([.. Enumerable.Range(0, units.Length).Where(item => units[item] > 0).Select(item => $"{kind.ItemName(item)}: {units[item]}")]);

    /// <summary>The items whose caps are above zero.</summary>
    public static string Set(BuyerKind kind, IReadOnlyList<double> caps) =>
        Braced([.. Enumerable.Range(0, caps.Count).Where(item => caps[item] > 0).Select(kind.ItemName)]);

    /// <summary>A simulated mean, with its standard error unless that is rounding noise.</summary>
    public static string Estimate(double mean, double error) =>
        error <= Tolerance.Arithmetic * Math.Abs(mean)
            ? $"{mean:G6}"
            : $"{mean:G6} (standard error {double.Parse($"{error:G2}", CultureInfo.InvariantCulture):G6})";

    private static string Braced(string[] parts) =>
        $"{{{string.Join(", ", parts.Take(MostItems))}{(parts.Length > MostItems ? $", and {parts.Length - MostItems} more" : "")}}}";
}
