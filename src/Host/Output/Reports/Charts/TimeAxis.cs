using System.Globalization;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using OxyPlot.Axes;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>The course of a sale: a season's time from 0, or the number of buyers served.</summary>
internal static class TimeAxis
{
    private const int MostTicks = 4;
    private const double Hour = 1.0 / 24;

    private static readonly double[] DateSteps =
        [Hour / 60, Hour / 12, Hour / 4, Hour, 3 * Hour, 6 * Hour, 12 * Hour, 1, 2, 3, 7, 14, 28, 56, 91];

    public static Axis Of(CheckedMarket market) =>
        market.Season switch
        {
            null => Chart.Scale("Buyers served", 0, market.BuyerCount, whole: true),
            { Start: not null } season => Dates(season),
            { HasPeriods: true } season => Chart.Scale("Periods gone", 0, season.Length, whole: true),
            var season => Chart.Scale("Time", 0, season.Length),
        };

    /// <summary>So many evenly spaced times from the start of a window to shortly before its end.</summary>
    public static double[] Times(Season season, (double From, double To) window, int count)
    {
        IEnumerable<double> times = Enumerable.Range(0, count).Select(step => double.Lerp(window.From, window.To, (double)step / count));
        return [.. times.Select(time => season.HasPeriods ? Math.Floor(time) : time).Distinct()];
    }

    private static Axis Dates(Season season)
    {
        double step = DateSteps.FirstOrDefault(step => season.Length / step <= MostTicks + 0.5, Math.Ceiling(season.Length / MostTicks));
        string Text(double time, string format) => season.DateAt(time).AddSeconds(1).ToString(format, CultureInfo.InvariantCulture);
        string tick = step < 1 ? "HH:mm" : "d MMM";
        if (season.Length > 366)
            tick = "MMM yy";
        Axis axis = Chart.Scale($"{(step < 1 ? "Time" : "Date")}, from {Text(0, "d MMMM yyyy")}", 0, season.Length);
        axis.MajorStep = step;
        axis.MinorStep = step;
        axis.LabelFormatter = time => Text(time, tick);
        return axis;
    }
}
