namespace ExAnte.Engine.Markets;

/// <summary>The time in which buyers come at random. Times run from 0 up to, but not including, its length.</summary>
/// <param name="Length">In the market's own unit of time: days where it has dates, or the number of periods.</param>
/// <param name="HasPeriods">At most one buyer comes in each period, and the first period is time 0. Otherwise arrivals are Poisson.</param>
/// <param name="Start">The date of time 0, where it has dates.</param>
internal sealed record Season(double Length, bool HasPeriods = false, DateTimeOffset? Start = null)
{
    public bool Contains(double time) => time >= 0 && time < Length;

    /// <summary>Only where it has dates.</summary>
    public DateTimeOffset DateAt(double time) => Start!.Value.AddDays(time);

    /// <summary>Only where it has dates.</summary>
    public double TimeAt(DateTimeOffset date) => (date - Start!.Value).TotalDays;
}
