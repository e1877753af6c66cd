using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Priors.Samples;

namespace ExAnte.Host.Output.Demand;

/// <summary>Warnings about prices that the data behind them can hardly bear.</summary>
internal static class DemandWarnings
{
    private const int MostShown = 8;

    public static List<string> Of(Plan plan)
    {
        List<string> warnings = [];
        IEnumerable<SamplePrice> carried = SamplePrice.In(plan).Where(asked => asked.Price > 0 && asked.Use.Carries(asked.Price));
        foreach (var prices in carried.GroupBy(asked => asked.Use.Sample))
        {
            SamplePrice dearest = prices.MaxBy(asked => asked.Price),
                cheapest = prices.MinBy(asked => asked.Price);
            string?[] remarks = [RestsOnFew(dearest), AtTopOfTest(dearest), AtFootOfTest(cheapest)];
            warnings.AddRange(remarks.OfType<string>().Select(remark => $"{prices.Key.Source}: {remark}"));
        }

        if (warnings.Count <= MostShown + 1)
            return warnings;
        return [.. warnings[..MostShown], $"and {Phrases.Counted(warnings.Count - MostShown, "more warning")} on prices from data."];
    }

    private static string? RestsOnFew(SamplePrice asked)
    {
        ObservedDemand demand = asked.Use.Sample.Demand!;
        SampleRow[] rows = asked.Use.Sample.Risk is null ? demand.FewWhoPay(asked.Price) : [];
        if (rows.Length == 0)
            return null;

        double count = rows.Sum(row => row.Count);
        string noun = demand is PriceAnswers ? "yes answer" : "value",
            few = count == 1 ? $"one {noun}" : $"only {Phrases.Counted(count, noun)}";
        string lines = string.Join(", ", rows.OrderBy(row => row.Line).Select(row => $"row {row.Line} ({Phrases.Figure(row.Price)})"));
        return $"{Name(asked)} rests on {few} among {Phrases.Counted(asked.Use.Sample.Size, "observation")}, in {lines}. "
            + "Correct a slip, or leave it out with 'skip-rows'. To allow for chance in the sample, add 'confidence: 0.95' to the market.";
    }

    private static string? AtTopOfTest(SamplePrice asked)
    {
        if (asked.Use.Sample.Demand is not PriceAnswers test || test.IndexOf(asked.Price) != test.Prices.Length - 1)
            return null;
        if (double.IsInfinity(asked.Use.Item.PriceRule.AtLeast(Math.BitIncrement(test.Prices[^1]))))
            return null;
        if (test.Prices.Length == 1)
            return $"{Name(asked)} is {Tested(asked, test.Prices[0], "only")}. Another price may do better, so test some on both sides.";
        return $"{Name(asked)} is {Tested(asked, test.Prices[^1], "highest")}. "
            + "The prior has no value above that, so a higher price may do better. Test some.";
    }

    private static string? AtFootOfTest(SamplePrice asked)
    {
        if (asked.Use.Sample.Demand is not PriceAnswers { Prices.Length: > 1 } test || test.IndexOf(asked.Price) != 0)
            return null;
        if (double.IsInfinity(asked.Use.Item.PriceRule.AtMost(Math.BitDecrement(test.Prices[0]))))
            return null;
        return $"{Name(asked)} is {Tested(asked, test.Prices[0], "lowest")}. "
            + "The prior takes whoever refuses that to pay nothing, so a lower price may do better. Test some.";
    }

    /// <summary>Under price rules, the price may fall short of the tested one that it stands for.</summary>
    private static string Tested(SamplePrice asked, double tested, string rank) =>
        asked.Price == tested ? $"the {rank} price tested" : $"set by the {rank} price tested, {Phrases.Figure(tested)}";

    private static string Name(SamplePrice asked) =>
        $"the price of {Figures.Price(asked.Price, asked.Use.Item.PriceRule)} "
        + $"for {Phrases.Quote(asked.Use.Item.Name)} to {Phrases.Quote(asked.Use.Kind.Name)}";
}
