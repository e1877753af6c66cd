using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>A plot in the report's style. It is as wide as a phone, so its text is never scaled down there.</summary>
internal sealed class Chart
{
    public const double Width = 360,
        Height = 230,
        FontSize = 11.5,
        LineHeight = 13;

    public const double UsualRight = 22;

    private const double Foot = 44;
    private const double TitleRoom = 16;

    private readonly double _top;

    /// <summary>The top and right margins hold direct labels.</summary>
    public Chart(Axis x, Axis y, double top = 10, double right = UsualRight)
    {
        string? title = y.Title;
        (X, Y) = (x, y);
        _top = title is null ? top : top + TitleRoom;
        (x.Position, x.AxislineStyle, x.TickStyle) = (AxisPosition.Bottom, LineStyle.Solid, TickStyle.Outside);
        (y.Position, y.MajorGridlineStyle, y.IntervalLength, y.Title) = (AxisPosition.Left, LineStyle.Solid, 40, null);
        Model = new PlotModel
        {
            Axes = { x, y },
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = FontSize,
            TextColor = ChartColours.Soft,
            Padding = new OxyThickness(3, 0, 0, 0),
            PlotMargins = new OxyThickness(double.NaN, _top, right, Foot),
            PlotAreaBorderThickness = new OxyThickness(0),
        };

        // Beside the axis, a title could touch the ticks' labels, whose width depends on the reader's font.
        if (title is not null)
            Label(title, new(x.Minimum, y.Maximum), ChartColours.Soft, shift: 0.1, drop: LineHeight - _top);
    }

    public PlotModel Model { get; }

    public Axis X { get; }

    public Axis Y { get; }

    /// <summary>Room for so many characters in the usual fonts.</summary>
    public static double TextWidth(int characters) => 0.57 * FontSize * characters;

    /// <summary>An axis of amounts, or of whole numbers.</summary>
    public static Axis Scale(string? title, double least, double most, bool whole = false) =>
        new LinearAxis
        {
            Title = title,
            Minimum = least,
            Maximum = most > least ? most : least + 1,
            MinimumMajorStep = whole ? 1 : 0,
            LabelFormatter = Short,
            AxisTitleDistance = 8,
            TickStyle = TickStyle.None,
            MajorTickSize = 4,
            MinorTickSize = 0,
            TicklineColor = ChartColours.Grey,
            MinorTicklineColor = OxyColors.Transparent,
            AxislineColor = ChartColours.Grey,
            MajorGridlineColor = ChartColours.Rule,
            IntervalLength = 54,
        };

    /// <summary>A tick's number in few characters and with all its digits: 250, 1,500, 42.5k, 3M, 0.02, 2.5e-6.</summary>
    public static string Short(double number)
    {
        double size = Math.Abs(number);
        var (unit, suffix) = size switch
        {
            >= 1e12 => (1e12, "T"),
            >= 1e9 => (1e9, "B"),
            >= 1e6 => (1e6, "M"),
            >= 1e4 => (1e3, "k"),
            _ => (1.0, ""),
        };
        return size is (> 0 and < 1e-3) or >= 1e15
            ? number.ToString("0.######e0", CultureInfo.InvariantCulture)
            : (size == 0 ? 0 : number / unit).ToString("#,0.########", CultureInfo.InvariantCulture) + suffix;
    }

    public void Line(IEnumerable<DataPoint> points, OxyColor colour, double thickness = 2, LineStyle style = LineStyle.Solid) =>
        Model.Series.Add(
            new LineSeries
            {
                ItemsSource = points.ToArray(),
                Color = colour,
                StrokeThickness = thickness,
                LineStyle = style,
                LineJoin = LineJoin.Round,
            }
        );

    public void Dots(IEnumerable<DataPoint> points, OxyColor colour, double radius) =>
        Model.Series.Add(
            new LineSeries
            {
                ItemsSource = points.ToArray(),
                LineStyle = LineStyle.None,
                MarkerType = MarkerType.Circle,
                MarkerSize = radius,
                MarkerFill = colour,
            }
        );

    public void Area(IEnumerable<DataPoint> outline, OxyColor colour)
    {
        PolygonAnnotation area = new()
        {
            Fill = colour,
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        area.Points.AddRange(outline);
        Model.Annotations.Add(area);
    }

    public void Box(double left, double right, double bottom, double top, OxyColor colour) =>
        Area([new(left, bottom), new(right, bottom), new(right, top), new(left, top)], colour);

    /// <summary>Text beside a point: to its right for a positive shift, to its left for a negative one, and centred for none.</summary>
    public void Label(string text, DataPoint at, OxyColor colour, double shift = 0, double drop = 0) =>
        Model.Annotations.Add(
            new TextAnnotation
            {
                Text = text,
                TextPosition = at,
                Offset = new ScreenVector(shift, drop),
                TextColor = colour,
                StrokeThickness = 0,
                Padding = new OxyThickness(0),
                TextHorizontalAlignment =
                    shift > 0 ? HorizontalAlignment.Left
                    : shift < 0 ? HorizontalAlignment.Right
                    : HorizontalAlignment.Center,
                TextVerticalAlignment = VerticalAlignment.Middle,
            }
        );

    /// <summary>Names lines in the right margin at the heights where they end, moved apart where they would overlap.</summary>
    public void LabelEnds(params IEnumerable<(string Text, double Height, OxyColor Colour)> ends)
    {
        var sorted = ends.OrderByDescending(end => end.Height).ToArray();
        double room = Height - _top - Foot,
            previous = double.NegativeInfinity;
        foreach (var (rank, (text, height, colour)) in sorted.Index())
        {
            double wanted = room * (Y.Maximum - height) / (Y.Maximum - Y.Minimum);
            previous = Math.Min(Math.Max(wanted, previous + LineHeight), room - (LineHeight * (sorted.Length - 1 - rank)));
            Label(text, new(X.Maximum, Y.Maximum), colour, shift: 6, drop: previous);
        }
    }
}
