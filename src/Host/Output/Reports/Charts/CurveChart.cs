using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Html;
using OxyPlot;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>What each price of one item brings from one buyer, the concave closure of that, and her cap.</summary>
internal static class CurveChart
{
    private const int Steps = 160,
        MostDots = 40;

    /// <summary>Null where her value for the item has no prior of its own.</summary>
    public static Prior? PriorOf(BuyerItem interest) => (interest.Kind.Buyer.Values as IndependentValues)?.Priors[interest.Local] as Prior;

    /// <summary>Null where no price brings anything.</summary>
    public static Markup? Draw(BuyerItem interest, Objective objective)
    {
        Prior prior = PriorOf(interest)!;
        double budget = interest.Kind.Budget,
            cost = interest.Kind.CostsToServe?[interest.Local] ?? 0;
        bool isRevenue = objective == Objective.Revenue;
        PriceRule rule = interest.Named.PriceRule;
        PriceCurve closure = isRevenue ? prior.RevenueCurveUnder(rule, budget, cost) : prior.WelfareCurveUnder(rule);
        if (closure.Count < 2)
            return null;

        // In a crowded market the cap is tiny, so the chart closes in on it.
        double cap = interest.Cap,
            widest = cap is > 0 and < 0.025 ? 10 * cap : 1;
        DataPoint[] raw = RawPoints(
            prior,
            rule,
            isRevenue ? new RevenuePoints(prior.Distribution, budget, cost) : new WelfarePoints(prior.Distribution),
            widest
        );
        IEnumerable<double> corners = Enumerable
            .Range(0, closure.Count <= Steps ? closure.Count : 0)
            .Select(vertex => closure[vertex].SaleChance);
        IEnumerable<double> chances = Enumerable
            .Range(0, Steps + 1)
            .Select(step => widest * step / Steps)
            .Concat(corners.Where(chance => chance < widest))
            .Order();
        double top = closure.ValueAt(widest);

        Chart chart = new(
            Chart.Scale("Chance of a sale", 0, widest),
            Chart.Scale(cost > 0 ? $"{objective}, less the cost of serving her" : $"{objective}", 0, 1.08 * top),
            top: 22,
            right: 64
        );
        chart.X.LabelFormatter = Figures.Percent;
        chart.Line(chances.Select(chance => new DataPoint(chance, closure.ValueAt(chance))), ChartColours.PaleBlue, 4);
        if (prior.Distribution is DiscreteDistribution && raw.Length <= MostDots)
            chart.Dots(raw, ChartColours.Dark, 2.5);
        else
            chart.Line(raw, ChartColours.Dark, 1.2);
        chart.Line([new(cap, 0), new(cap, chart.Y.Maximum)], ChartColours.Orange, 1.5, LineStyle.Dash);
        chart.Dots([new(cap, closure.ValueAt(cap))], ChartColours.Orange, 4);
        double shift = cap < 0.1 * widest ? 0.1 : 0;
        chart.Label($"cap {Figures.Percent(cap)}", new(cap, chart.Y.Maximum), ChartColours.Orange, shift, drop: -10);
        chart.LabelEnds([("closure", top, ChartColours.Blue), .. raw.TakeLast(1).Select(end => ("one price", end.Y, ChartColours.Dark))]);
        string whom = Phrases.OneLine(interest.Kind.Name);
        string reached = Figures.Money(closure.ValueAt(cap));
        return Blocks.Figure(
            interest.Named.Name,
            interest.Kind.Count != 1 ? $"From one buyer of {whom}" : $"From {whom}",
            chart.ToSvg($"The curve of {interest.Named.Name} for {whom} reaches {reached} at her cap of {Figures.Percent(cap)}.")
        );
    }

    /// <summary>The points of single prices, in order of sale chance and no closer than the chart can show.</summary>
    private static DataPoint[] RawPoints(Prior prior, PriceRule rule, IPricePoints source, double widest)
    {
        // A budget parts her chance of a sale from the chance that her value reaches the price, so quantiles of every size are needed.
        IEnumerable<double> survivals = Enumerable
            .Range(1, 4 * Steps)
            .SelectMany(step => (double[])[step / (4.0 * Steps), Math.Pow(1e-5 * widest, step / (4.0 * Steps))]);
        IEnumerable<double> prices =
            prior.Distribution is DiscreteDistribution ? prior.PointMasses.ToArray() : survivals.Select(prior.PriceAt);
        return
        [
            .. prices
                .Select(price => rule.AtMost(Math.Max(price, rule.Lowest)))
                .Where(double.IsFinite)
                .Select(source.At)
                .Where(point => point.SaleChance <= widest && point.Value >= 0)
                .OrderBy(point => point.SaleChance)
                .GroupBy(point => Math.Round(point.SaleChance / widest * Steps), (_, near) => near.MaxBy(point => point.Value))
                .Select(point => new DataPoint(point.SaleChance, point.Value)),
        ];
    }
}
