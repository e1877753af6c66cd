using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using OxyPlot;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>One item's stock as the sale goes on.</summary>
internal static class StockChart
{
    public static Markup Draw(CheckedMarket market, Item item, StockPoint[] course)
    {
        Chart chart = new(TimeAxis.Of(market), Chart.Scale("Units left", 0, item.Supply, whole: true), right: 44);
        chart.Area(
            [
                .. course.Select(point => new DataPoint(point.Position, point.High)),
                .. course.Select(point => new DataPoint(point.Position, point.Low)).Reverse(),
            ],
            ChartColours.Wash
        );
        chart.Line(course.Select(point => new DataPoint(point.Position, point.Mean)), ChartColours.Blue);
        chart.LabelEnds(("mean", course[^1].Mean, ChartColours.Blue));
        return chart.ToSvg($"The mean stock of {item.Name} goes from {Figures.Count(item.Supply)} to {Figures.Number(course[^1].Mean)}.");
    }
}
