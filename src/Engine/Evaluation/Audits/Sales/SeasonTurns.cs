using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>Picks visits of a season to stand for all of them.</summary>
internal static class SeasonTurns
{
    // Steps of the golden ratio spread any number of points evenly.
    private const double Stride = 0.6180339887498949;

    /// <summary>So many visits in order of time, from evenly spaced kinds, each at a time at which her kind does come.</summary>
    public static Turn[] Spread(Season season, BuyerKind[] kinds, int count)
    {
        List<Turn> turns = [];
        for (int at = 0; at < count && kinds.Length > 0; at++)
        {
            BuyerKind kind = kinds[(long)at * kinds.Length / count];
            double time = season.Length * PartOfSeason(kind.Group.Arrivals!, (at + 1) * Stride % 1);
            turns.Add(new(kind, Moment.At(season.HasPeriods ? Math.Floor(time) : time)));
        }

        return [.. turns.Distinct().OrderBy(turn => turn.Moment.Time)];
    }

    /// <summary>The part of the season by which this share of the arrivals is expected.</summary>
    private static double PartOfSeason(Arrivals arrivals, double share)
    {
        double left = share * arrivals.Total;
        int part = 0;
        while (left >= arrivals.Parts[part])
            left -= arrivals.Parts[part++];
        return (part + (left / arrivals.Parts[part])) / arrivals.Parts.Count;
    }
}
