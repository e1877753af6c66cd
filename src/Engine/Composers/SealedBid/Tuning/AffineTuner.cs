using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Affine;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>
/// Looks for the affine terms that earn most: short climbs from several starts, and then a long one from the best. Whatever it finds is
/// truthful and within the supply, so a poor result costs only revenue.
/// </summary>
internal sealed class AffineTuner
{
    private const string Phase = "Tuning the auction";
    private const ulong Seed = 0x5EA1ED;

    // The jobs of a whole tuning are as many as the work allows, within limits.
    private const double TableWork = 16e9,
        PathWork = 1.2e9;
    private const int LeastJobs = 240,
        JobsPerCoordinate = 6_000,
        MostJobs = 160_000;
    private const double ScoutingShare = 0.35,
        JudgingShare = 0.05;
    private const int MostJobsInStep = 8,
        StepsWanted = 400;

    // Handing a step to other threads pays only if it takes longer than this.
    private const double LeastSharedWork = 60_000;

    private readonly AffineLayout _layout;
    private readonly double _jobWork;
    private readonly int _jobs;

    public AffineTuner(AffineLayout layout)
    {
        _layout = layout;
        _jobWork = 2 * (layout.Space is { } space ? TableProbe.WorkOf(layout, space) : PathProbe.WorkOf(layout));
        double coordinates = layout.SlotCount + layout.Groups.Sum(group => group.LargestBundle) + (layout.Space?.Units ?? 0);
        double affordable = (layout.Space is null ? PathWork : TableWork) / _jobWork;
        _jobs = (int)Math.Clamp(Math.Min(affordable, JobsPerCoordinate * coordinates), LeastJobs, MostJobs);
    }

    /// <summary>The steps that tuning takes, in the measure of <see cref="IAuctionRule.SaleWork"/>.</summary>
    public double Work => _jobs * _jobWork;

    /// <summary>
    /// The tuned terms, and then some that can do better on a prior with few values, where tuning stops short of each.
    /// </summary>
    public AffineTerms[] Tune(Func<Item, double> shadowPrice, Workers workers)
    {
        workers.Report(Phase, 0);
        var surveys = new ValueSurvey[_layout.Groups.Length];
        workers.For(surveys.Length, group => surveys[group] = new(_layout, _layout.Groups[group], new RandomSource(Seed + (ulong)group)));
        ParameterMap map = new(_layout, surveys);
        Ascent ascent = new(_layout, map, ProbeMaker(map, workers), Seed);
        double[][] starts = Starts(map, shadowPrice);
        Pace scouting = PaceFor(ScoutingShare / starts.Length, (0.04, 0.02), (0.02, 0.004));
        Pace finishing = PaceFor(1 - ScoutingShare - JudgingShare, (0.03, 0.007), (0.008, 0.0003));

        double allJobs = (starts.Length * scouting.Steps * scouting.Jobs) + (finishing.Steps * finishing.Jobs);
        int jobsDone = 0;
        void Advance(Pace pace) => workers.Report(Phase, Interlocked.Add(ref jobsDone, pace.Jobs) / allJobs);
        double[] Climb(double[] start, Pace pace, int stream, Workers threads) =>
            ascent.Climb(start, pace, (ulong)stream, threads, () => Advance(pace));

        // Where steps are too short to share out, the threads take a start each.
        bool sharesSteps = scouting.Jobs > 1 && scouting.Jobs * _jobWork >= LeastSharedWork;
        var (amongStarts, withinStep) = sharesSteps ? (Workers.Single, workers) : (workers, Workers.Single);
        double[][] scouted = new double[starts.Length][];
        amongStarts.For(starts.Length, at => scouted[at] = Climb(starts[at], scouting, at + 3, withinStep));
        int judgingJobs = (int)Math.Ceiling(2 * JudgingShare * _jobs / starts.Length);
        double[] best = ascent.Best(scouted, judgingJobs, 1, workers);
        double[] tuned = Climb(best, finishing, 2, finishing.Jobs * _jobWork >= LeastSharedWork ? workers : Workers.Single);
        AffineTerms[] plain = [StartingTerms.Monopoly(_layout, surveys), StartingTerms.Rationed(_layout, surveys)];
        AffineTerms raised = map.Rounded(tuned);
        return TryRaiseToCommonValues(raised, surveys) ? [map.Rounded(tuned), raised, .. plain] : [map.Rounded(tuned), .. plain];
    }

    /// <summary>Only without bundles, where a reserve is the whole of the least price.</summary>
    private bool TryRaiseToCommonValues(AffineTerms terms, ValueSurvey[] surveys)
    {
        if (_layout.Space is not null)
            return false;
        double[] before = [.. terms.Reserves];
        foreach (var (group, survey) in _layout.Groups.Zip(surveys))
        {
            for (int at = 0; at < group.Items.Length; at++)
                terms.Reserves[group.FirstSlot + at] = survey.RaisedToCommonValue(at, before[group.FirstSlot + at]);
        }

        return !before.SequenceEqual(terms.Reserves);
    }

    private Func<IProfitProbe> ProbeMaker(ParameterMap map, Workers workers)
    {
        if (_layout.Space is not { } space)
            return () => new PathProbe(_layout);
        TypePool pool = new(_layout, space, map.Unit, Seed, workers);
        return () => new TableProbe(_layout, space, pool);
    }

    private double[][] Starts(ParameterMap map, Func<Item, double> shadowPrice)
    {
        List<AffineTerms> starts = [StartingTerms.Monopoly(_layout, map.Surveys), StartingTerms.Scarce(_layout, map.Surveys, shadowPrice)];
        if (_layout.Groups.Any(group => group.LargestBundle > 1))
            starts.AddRange(StartingTerms.Flattening(_layout, map.Surveys), StartingTerms.OnePrice(_layout, map.Surveys));
        else
            starts.Add(StartingTerms.Rationed(_layout, map.Surveys));
        return [.. starts.Select(map.PointOf)];
    }

    private Pace PaceFor(double share, (double, double) reach, (double, double) rate)
    {
        int jobs = Math.Max(1, (int)(share * _jobs));
        int jobsInStep = Math.Clamp(jobs / StepsWanted, 2, MostJobsInStep);
        return new(Math.Max(1, jobs / jobsInStep), jobsInStep, reach, rate);
    }
}
