using ExAnte.Files.Writing;
using OxyPlot;
using OxyPlot.Axes;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>A few named lines of amounts, each in its own colour and dash. An undefined point breaks its line.</summary>
internal sealed class LineChart
{
    private const int MostDotted = 16;

    private static readonly (OxyColor Colour, LineStyle Style)[] Looks =
    [
        (ChartColours.Blue, LineStyle.Solid),
        (ChartColours.Orange, LineStyle.Dash),
        (ChartColours.Soft, LineStyle.Dot),
    ];

    private readonly (string Name, DataPoint[] Points)[] _lines;
    private readonly double[] _amounts;

    /// <summary>Takes up to three lines, and leaves out those with no point.</summary>
    public LineChart(IEnumerable<(string Name, DataPoint[] Points)> lines)
    {
        _lines = [.. lines.Where(line => line.Points.Any(point => point.IsDefined()))];
        _amounts = [.. _lines.SelectMany(line => line.Points).Where(point => point.IsDefined()).Select(point => point.Y)];
    }

    /// <summary>Whether there is too little to draw.</summary>
    public bool IsEmpty => _amounts.Length < 2;

    public double Least => _amounts.Min();

    public double Most => _amounts.Max();

    /// <summary>The first, the middle and the last of some choices, without repeats.</summary>
    public static T[] Three<T>(T[] choices) =>
        choices.Length <= Looks.Length ? choices : [choices[0], choices[choices.Length / 2], choices[^1]];

    public Markup Draw(Axis x, string amount, string description)
    {
        double labels = Chart.TextWidth(_lines.Max(line => line.Name.Length));
        Chart chart = new(x, Chart.Scale(amount, 0, 1.08 * Most), right: Math.Max(Chart.UsualRight, labels + 8));
        List<(string, double, OxyColor)> ends = [];
        foreach (var ((name, points), (colour, style)) in _lines.Zip(Looks))
        {
            chart.Line(points, colour, style: style);
            if (points.Count(point => point.IsDefined()) <= MostDotted)
                chart.Dots(points, colour, 2.5);
            if (name != "")
                ends.Add((name, EndHeight(points), colour));
        }

        chart.LabelEnds(ends);
        return chart.ToSvg(description);
    }

    /// <summary>Lines often meet at the end of a sale, so a little of each one's mean keeps the labels in the order of the lines.</summary>
    private static double EndHeight(DataPoint[] points)
    {
        double[] heights = [.. points.Where(point => point.IsDefined()).Select(point => point.Y)];
        return double.Lerp(heights[^1], heights.Average(), 0.1);
    }
}
