using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using OxyPlot;
using OxyPlot.Axes;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>What a plan holds units to be worth. A chart is null where there is too little to draw.</summary>
internal static class BidPriceChart
{
    private const int MostPoints = 60;
    private const int MostBars = 400;
    private const int LongestName = 11;
    private const int MostNames = 4;

    /// <summary>One item over the course of the sale, with a line for each of a few stocks.</summary>
    public static Markup? OverTime(SequentialPlan plan, Item item)
    {
        (double X, Turn Turn)[] moments = Moments(plan.Market);
        ShownBidPrices bidPrices = new(plan);
        DataPoint[] Trace(int left) =>
            Array.ConvertAll(moments, at => new DataPoint(at.X, bidPrices.At(at.Turn, item.Index, left) ?? double.NaN));
        LineChart chart = new(LineChart.Three(Spread.StockLevels(item.Supply)).Select(left => ($"{Chart.Short(left)} left", Trace(left))));
        if (chart.IsEmpty)
            return null;
        string description =
            $"The bid price of {item.Name} lies between {BidPrices.Shown(plan, chart.Least)} and {BidPrices.Shown(plan, chart.Most)}.";
        return chart.Draw(TimeAxis.Of(plan.Market), "Bid price", description);
    }

    /// <summary>A bar for each item in the market's order, at the start of the sale.</summary>
    public static Markup? AcrossItems(SequentialPlan plan)
    {
        IReadOnlyList<Item> items = plan.Market.Items;
        if (items.Count > MostBars)
            return null;
        double[] worths = [.. items.Select(item => BidPrices.Opening(plan, item) ?? 0)];
        Axis names = Chart.Scale("Items, in the market's order", -0.5, items.Count - 0.5);
        names.MajorStep = names.MinorStep = Math.Ceiling((double)items.Count / MostNames);
        names.LabelFormatter = place => SafeText.Line(Phrases.OneLine(items[(int)Math.Round(place)].Name, LongestName));
        Chart chart = new(names, Chart.Scale("Bid price", 0, 1.08 * worths.Max()));
        foreach (var (place, worth) in worths.Index())
            chart.Box(place - 0.4, place + 0.4, 0, worth, ChartColours.Blue);
        return chart.ToSvg($"At the start, the bid prices of the items reach {BidPrices.Shown(plan, worths.Max())}.");
    }

    private static (double X, Turn Turn)[] Moments(CheckedMarket market)
    {
        if (market.Season is not { } season)
            return [.. BidPrices.Moments(market, MostPoints).Select(at => ((double)(at.Turn.Kind.FirstOrdinal + at.Turn.Copy), at.Turn))];
        double[] times = TimeAxis.Times(season, (0, season.Length), MostPoints);
        return [.. times.Select(time => (time, new Turn(market.Present[0], Moment.At(time))))];
    }
}
