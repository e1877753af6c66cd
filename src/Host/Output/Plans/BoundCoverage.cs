using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>Words the mechanisms that the bound covers, with whom each class is for where they differ.</summary>
internal static class BoundCoverage
{
    public static string Of(CheckedMarket market)
    {
        IGrouping<string, MarketEntry>[] classes = [.. Declared(market).Distinct().GroupBy(pair => pair.Class, pair => pair.Entry)];
        if (classes.Length == 1)
            return classes[0].Key;

        // A model names its buyers unless they fall into several classes.
        IEnumerable<string> models = classes.SelectMany(ModelsOf);
        HashSet<string> split = [.. models.CountBy(model => model).Where(model => model.Value > 1).Select(model => model.Key)];
        string Whom(IEnumerable<MarketEntry> entries) =>
            split.Overlaps(ModelsOf(entries))
                ? $"buyers in {Phrases.List(entries.Select(entry => entry.Name))}"
                : $"{string.Join(" and ", ModelsOf(entries))} buyers";
        return string.Join("; ", classes.Select(entries => $"{entries.Key} (for {Whom(entries)})"));
    }

    private static string ClassOf(BuyerKind kind, CheckedMarket market)
    {
        string declared = kind.Ask(() => kind.Buyer.MechanismClass);
        bool isUnsaid = market.HasPriceRules && !declared.Contains("allowed prices", StringComparison.Ordinal);
        return isUnsaid ? $"{declared} at the allowed prices" : declared;
    }

    private static IEnumerable<string> ModelsOf(IEnumerable<MarketEntry> entries) => entries.Select(entry => entry.Model).Distinct();

    /// <summary>Leaves out repeats in a row, of which a table has many.</summary>
    private static List<(string Class, MarketEntry Entry)> Declared(CheckedMarket market)
    {
        List<(string Class, MarketEntry Entry)> found = [];
        BuyerKind[] kinds = market.Present.Length > 0 ? market.Present : market.Kinds;
        foreach (BuyerKind kind in kinds)
        {
            (string, MarketEntry) pair = (ClassOf(kind, market), kind.Group.Entry);
            if (found.Count == 0 || found[^1] != pair)
                found.Add(pair);
        }

        return found;
    }
}
