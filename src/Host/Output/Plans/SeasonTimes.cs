using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;

namespace ExAnte.Host.Output.Plans;

/// <summary>A season's times as users count them: dates where it has dates, periods from 1, and otherwise numbers from 0.</summary>
internal static class SeasonTimes
{
    private const double MinutesInDay = 24 * 60;

    /// <summary>What to call a column or an axis of times.</summary>
    public static string Noun(Season season)
    {
        if (season.Start is not null)
            return "Date";
        return season.HasPeriods ? "Period" : "Time";
    }

    /// <summary>The whole season in a few words, to follow a count of buyers.</summary>
    public static string Span(Season season)
    {
        if (season.Start is not { } start)
        {
            return season.HasPeriods
                ? $"in {Phrases.Counted(season.Length, "period")}"
                : $"in a season of length {Phrases.Figure(season.Length)}";
        }

        string zone = start.Offset == TimeSpan.Zero ? "UTC" : "UTC" + start.ToString("zzz", CultureInfo.InvariantCulture);
        return $"from {Label(season, 0)} until {Label(season, season.Length)} ({zone})";
    }

    /// <summary>For people. A date shows its time of day unless that is midnight.</summary>
    public static string Label(Season season, double time)
    {
        if (season.Start is null)
            return Phrases.Figure(Number(season, time));
        DateTimeOffset date = season.DateAt(time).AddMilliseconds(1);
        string format = date.Second > 0 ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd HH:mm";
        return date.ToString(date.TimeOfDay.TotalSeconds < 1 ? "yyyy-MM-dd" : format, CultureInfo.InvariantCulture);
    }

    /// <summary>For programs, in the form that a bid's time takes.</summary>
    public static double Number(Season season, double time) => season.HasPeriods ? time + 1 : time;

    /// <summary>For programs, to the nearest second. Only where the season has dates.</summary>
    public static string Date(Season season, double time) =>
        season.DateAt(time).AddMilliseconds(500).ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    /// <summary>The first time from this one on that <see cref="Date"/> or <see cref="Number"/> states exactly.</summary>
    public static double Stated(Season season, double time)
    {
        if (season.Start is null)
            return time;
        long ticks = season.DateAt(time).Ticks;
        DateTimeOffset second = new(ticks - (ticks % TimeSpan.TicksPerSecond), season.Start.Value.Offset);
        return season.TimeAt(season.TimeAt(second) >= time ? second : second.AddSeconds(1));
    }

    /// <summary>From the first time at which such a buyer can come, until the last has passed.</summary>
    public static (double From, double To) Window(Season season, Arrivals arrivals)
    {
        int[] busy = [.. Enumerable.Range(0, arrivals.Parts.Count).Where(part => arrivals.Parts[part] > 0)];
        double Edge(int part)
        {
            double time = season.Length * ((double)part / arrivals.Parts.Count);
            return season.HasPeriods ? Math.Round(time) : time;
        }

        return (Stated(season, Edge(busy[0])), Edge(busy[^1] + 1));
    }

    /// <summary>The start of a window, and up to so many round times in all, with one shortly before its end.</summary>
    public static double[] Round(Season season, (double From, double To) window, int most)
    {
        var (from, to) = window;
        double unit = RoundUnit(season, (to - from) / (4 * most));

        // Round dates fall on the clock's hours and midnights, wherever the season starts.
        double origin = -(season.Start?.TimeOfDay.TotalDays ?? 0);
        double Below(double time) => Math.Round(origin + (unit * Math.Floor(((time - origin) / unit) + 1e-6)), 12);
        IEnumerable<double> inner = Enumerable.Range(1, most - 2).Select(step => Below(double.Lerp(from, to, step / (most - 1.0))));
        return [from, .. inner.Append(Below(to - unit)).Where(time => time > from + (unit / 1000) && time < to).Distinct().Order()];
    }

    private static double RoundUnit(Season season, double about)
    {
        if (season.Start is not null)
        {
            double[] units = [1, 1.0 / 24, 1 / MinutesInDay];
            return units.FirstOrDefault(unit => unit <= 4 * about, 1 / (60 * MinutesInDay));
        }

        double power = Math.Pow(10, Math.Floor(Math.Log10(2 * about)));
        return season.HasPeriods ? Math.Max(1, power) : power;
    }
}
