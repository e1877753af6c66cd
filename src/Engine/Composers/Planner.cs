using ExAnte.Engine.Checks;
using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers;

/// <summary>Takes a market through its checks and the relaxation to a plan. Plans under several composers share that work.</summary>
internal sealed class Planner
{
    private readonly Workers _workers;
    private readonly bool _everyRow;
    private readonly Lazy<List<CheckResult>> _benchmarkChecks;
    private readonly Lazy<RelaxedMarket> _relaxed;
    private readonly FoundSharing?[] _found;

    /// <summary>With everyRow, checks cover each row of a table rather than a sample.</summary>
    public Planner(Market market, Workers workers, bool everyRow = false)
    {
        (Market, _workers, _everyRow) = (new CheckedMarket(market), workers, everyRow);
        _benchmarkChecks = new(() => CheckRunner.Run(Market.Present, BenchmarkChecks.Run, everyRow, workers));
        _relaxed = new(() => RelaxationSolver.Solve(Market, workers));
        _found = new FoundSharing?[Market.Kinds.Length];
    }

    public CheckedMarket Market { get; }

    /// <summary>The load-time checks that are the same under every composer.</summary>
    public IReadOnlyList<CheckResult> BenchmarkResults => _benchmarkChecks.Value;

    /// <summary>The relaxation, solved on first use; null where a benchmark failed its checks.</summary>
    public RelaxedMarket? Relaxed => _benchmarkChecks.Value.Exists(check => check.Status == CheckStatus.Failed) ? null : _relaxed.Value;

    /// <summary>Every load-time check under the market's own options, the failed ones included.</summary>
    public IReadOnlyList<CheckResult> Check() => Check(Market.Options);

    public IReadOnlyList<CheckResult> Check(SaleOptions asked)
    {
        ComposerChoice choice = ComposerChoice.For(Market, asked);
        return Check(asked with { Composer = choice.Composer.Name }, choice);
    }

    public Plan Plan() => Plan(Market.Options);

    /// <summary>Throws <see cref="FailedChecksException"/> where a check fails.</summary>
    public Plan Plan(SaleOptions asked)
    {
        ComposerChoice choice = ComposerChoice.For(Market, asked);
        SaleOptions options = asked with { Composer = choice.Composer.Name };
        List<CheckResult> checks = Check(options, choice);
        if (checks.Exists(check => check.Status == CheckStatus.Failed))
            throw new FailedChecksException(checks);
        return choice.Composer.Plan(new PlanBasis(Market, options, choice, _relaxed.Value, checks, Share, _workers));
    }

    private List<CheckResult> Check(SaleOptions options, ComposerChoice choice)
    {
        List<CheckResult> checks = [.. _benchmarkChecks.Value, CheckComposer(options, choice)];
        bool canPlan = checks.TrueForAll(check => check.Status != CheckStatus.Failed);
        Allotment[]? allotments = canPlan ? _relaxed.Value.Allotments : null;
        CheckResult[] Sharing(BuyerKind kind) => [.. CheckSharing(kind, choice.Composer, options, allotments).Select(check => WithAdvice(check, options))];

        // A sharing that must be found is needed for every row, so it is never sampled.
        bool MustFind(BuyerKind kind) => canPlan && kind.Buyer is not ICostShares && choice.Composer.NeedsShares(kind);
        checks.AddRange(CheckRunner.Run(Market.Present.Where(kind => !MustFind(kind)), Sharing, _everyRow, _workers));
        checks.AddRange(CheckRunner.Run(Market.Present.Where(MustFind), Sharing, everyRow: true, _workers));
        return checks;
    }

    private CheckResult CheckComposer(SaleOptions options, ComposerChoice choice)
    {
        string composer = options.Composer;
        if (choice.Composer.FindObstacle(Market, options.Order, findShares: true) is not { } obstacle)
            return new("composer", null, CheckStatus.Proved, $"the models declare what {composer} needs; it is used because {choice.Reason}");
        string advice = ComposerChoice.Advice(Market, options, badShares: false);
        return new("composer", obstacle.Buyer?.Name, CheckStatus.Failed, $"{composer} does not apply, as {obstacle.Missing}. {advice}");
    }

    /// <summary>Takes null where an earlier failure left no planned caps.</summary>
    private CheckResult[] CheckSharing(BuyerKind kind, IComposer composer, SaleOptions options, Allotment[]? allotments)
    {
        CheckResult[] Skipped(string why) => [new(FoundSharing.CheckName, kind.Name, CheckStatus.Skipped, why)];
        if (!composer.NeedsShares(kind))
            return Skipped("a post-rounded buyer needs no cost shares");
        if (allotments is null)
            return Skipped("it needs her planned caps, and an earlier check failed");
        return kind.Buyer is ICostShares
            ? ShareChecks.Run(kind, allotments[kind.Index].Caps)
            : [Find(kind).Judge(kind, options.PartialSharing)];
    }

    private CheckResult WithAdvice(CheckResult check, SaleOptions options)
    {
        if (check.Status != CheckStatus.Failed)
            return check;
        string advice = ComposerChoice.Advice(Market, options, badShares: check.Name != FoundSharing.CheckName);
        if (check.Factor > 0)
            advice += $" Or pass --partial-sharing to accept {options.Composer} with her guarantee scaled by the factor.";
        return check with { Detail = $"{check.Detail}. {advice}" };
    }

    private FoundSharing Find(BuyerKind kind) =>
        _found[kind.Index] ??= FoundSharing.Find(kind, _relaxed.Value.Allotments[kind.Index].Caps);

    private SharedBuyer Share(BuyerKind kind)
    {
        if (kind.Buyer is not ICostShares)
            return Find(kind).Buyer!;
        var (caps, value, _) = _relaxed.Value.Allotments[kind.Index];
        GuardedBuyer buyer = new(kind);
        double[] shares = new double[caps.Length];
        buyer.Shares(caps, shares);

        // The guarantee is a sum of these very shares, so they are checked even for rows outside the sample.
        return ShareChecks.Imbalance(kind, caps, shares, value) is { } fault
            ? throw new FailedChecksException([new(ShareChecks.Balanced, kind.Name, CheckStatus.Failed, fault)])
            : new SharedBuyer(buyer, caps, shares);
    }
}
