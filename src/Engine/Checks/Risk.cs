using ExAnte.Engine.Common;

namespace ExAnte.Engine.Checks;

/// <summary>A probability of false alarm, and one-sided tests that keep to it at any sample size.</summary>
/// <param name="Level">Minus the logarithm of that probability.</param>
internal readonly record struct Risk(double Level)
{
    private const int Stakes = 20;

    /// <summary>What one whole audit may spend.</summary>
    public static Risk OfAudit { get; } = new(Math.Log(1_000));

    /// <summary>The share of each of several tests, whatever their dependence.</summary>
    public Risk Among(double tests) => new(Level + Math.Log(Math.Max(1, tests)));

    /// <summary>
    /// Whether independent observations from 0 to 1 with this sum refute a mean of at most the limit, by Chernoff's bound.
    /// </summary>
    public bool ShowsAbove(double sum, long count, double limit)
    {
        static double Term(double seen, double expected) => seen <= 0 ? 0 : seen * Math.Log(seen / expected);
        return limit < 1 && sum > count * limit && Term(sum, count * Math.Max(0, limit)) + Term(count - sum, count * (1 - limit)) > Level;
    }

    /// <summary>The same for a mean of at least the limit.</summary>
    public bool ShowsBelow(double sum, long count, double limit) => ShowsAbove(count - sum, count, 1 - limit);

    /// <summary>
    /// Whether independent observations, none above the ceiling, refute a mean of at least the claim. They need no floor.
    /// </summary>
    /// <remarks>
    /// An empirical Bernstein bound. With y = (claim − x) / room ≥ −1 and a stake s below 1, ln(1 + s·y) ≥ s·y + (s + ln(1 − s))·y².
    /// Under the claim the product of all 1 + s·y has a mean of at most 1, so Markov's inequality bounds the sum of the right side.
    /// An observation above the ceiling only counts for the claim.
    /// </remarks>
    public bool ShowsBelow(Tally seen, double claim, double ceiling)
    {
        double room = Math.Max(ceiling - claim, Math.Abs(claim));
        if (!(seen.Mean < claim && room > 0))
            return false;
        double gap = (claim - seen.Mean) / room,
            sum = seen.Count * gap,
            squares = (seen.SquaredDeviations / room / room) + (sum * gap);
        double stake = 0.85,
            needed = Among(Stakes).Level;
        for (int tried = 0; tried < Stakes; tried++, stake *= 0.6)
        {
            if ((stake * sum) + ((stake + Math.Log(1 - stake)) * squares) > needed)
                return true;
        }

        return false;
    }
}
