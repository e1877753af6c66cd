using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>A season cut into phases in which no kind's rate changes. It is immutable, and threads share it.</summary>
internal sealed class ArrivalSchedule
{
    // Stands in for the infinite hazard of a period in which somebody is sure to come. No exponential draw comes near it.
    private const double CertainHazard = 1000;

    /// <param name="market">Has a season.</param>
    /// <param name="arrivalsOf">Where each kind's arrivals come from, if not from her own entry.</param>
    public ArrivalSchedule(CheckedMarket market, Func<BuyerKind, Arrivals>? arrivalsOf = null)
    {
        Season = market.Season!;
        Kinds = market.Present;
        Arrivals[] arrivals = Array.ConvertAll(Kinds, kind => arrivalsOf?.Invoke(kind) ?? kind.Group.Arrivals!);
        Expected = Array.ConvertAll(arrivals, ofKind => ofKind.Total);
        List<Phase> phases = [];
        double start = 0;
        foreach (double end in PhaseEnds(arrivals))
        {
            if (end > start && PhaseOf(arrivals, start, end) is { } phase)
                phases.Add(phase);
            start = end;
        }

        Phases = [.. phases];
    }

    public Season Season { get; }

    public BuyerKind[] Kinds { get; }

    /// <summary>The arrivals of each of <see cref="Kinds"/> in a whole season.</summary>
    public double[] Expected { get; }

    /// <summary>In order of time, without those in which nobody comes.</summary>
    public Phase[] Phases { get; }

    private IEnumerable<double> PhaseEnds(Arrivals[] arrivals)
    {
        // Equal fractions divide to the same double, so an end that kinds share is kept once.
        SortedSet<double> shares = [];
        foreach (int parts in arrivals.Select(ofKind => ofKind.Parts.Count).Distinct())
        {
            for (int part = 1; part <= parts; part++)
                shares.Add((double)part / parts);
        }

        return shares.Select(share => Season.HasPeriods ? Math.Round(share * Season.Length) : share * Season.Length);
    }

    private Phase? PhaseOf(Arrivals[] arrivals, double start, double end)
    {
        double[] rates = Array.ConvertAll(arrivals, ofKind => ofKind.RateAt(Season, (start + end) / 2));
        int[] coming = [.. Enumerable.Range(0, rates.Length).Where(kind => rates[kind] > 0)];
        if (coming.Length == 0)
            return null;
        double total = rates.Sum();
        double hazard = Season.HasPeriods ? HazardOfPeriod(total) : total;
        double[] theirRates = Array.ConvertAll(coming, kind => rates[kind]);
        return new Phase(start, end, hazard, coming, theirRates, new AliasTable(Array.ConvertAll(theirRates, rate => rate / total)));
    }

    /// <summary>The rate at which an exponential wait ends within one period with this chance.</summary>
    private static double HazardOfPeriod(double chance) => chance < 1 ? -Math.Log(1 - chance) : CertainHazard;

    /// <param name="Start">Its first time.</param>
    /// <param name="End">The first time after it.</param>
    /// <param name="Hazard">The rate of the exponential wait for the next buyer.</param>
    /// <param name="Kinds">Those who may come, as places in the schedule's kinds.</param>
    /// <param name="Rates">How many of each are expected in a unit of time.</param>
    /// <param name="Mix">Draws one of them.</param>
    internal sealed record Phase(double Start, double End, double Hazard, int[] Kinds, double[] Rates, AliasTable Mix);
}
