using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>Names what a market's guarantee, limits and means count.</summary>
internal static class Measures
{
    /// <summary>"revenue", "welfare", or "profit" where a cost, a salvage value or a cost to serve enters.</summary>
    public static string Measure(this CheckedMarket market)
    {
        if (market.Objective == Objective.Welfare)
            return "welfare";
        return market.HasCosts || HasCostsToServe(market) ? "profit" : "revenue";
    }

    /// <summary>The same word, to start a heading.</summary>
    public static string MeasureTitle(this CheckedMarket market)
    {
        string measure = market.Measure();
        return char.ToUpperInvariant(measure[0]) + measure[1..];
    }

    /// <summary>What each figure is an average over: "sale" or "season".</summary>
    public static string Occasion(this CheckedMarket market) => market.Season is null ? "sale" : "season";

    /// <summary>A sentence that defines the word; null for plain revenue.</summary>
    public static string? MeasureMeaning(this CheckedMarket market)
    {
        bool isWelfare = market.Objective == Objective.Welfare;
        List<string> terms = [isWelfare ? "what the goods are worth to the buyers who get them" : "the buyers' payments"];
        if (market.Items.Any(item => item.Cost > 0))
            terms.Add("less the cost of the units sold");
        if (HasCostsToServe(market))
            terms.Add("less the cost of serving the buyers");
        if (market.Items.Any(item => item.Salvage > 0))
            terms.Add("plus the salvage value of the units left");
        return isWelfare || terms.Count > 1 ? $"{market.MeasureTitle()} is {string.Join(", ", terms)}." : null;
    }

    private static bool HasCostsToServe(CheckedMarket market) => Array.Exists(market.Present, kind => kind.CostsToServe is not null);
}
