using ExAnte.Engine.Buyers;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Dynamic;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Rationing;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Running;
using ExAnte.Engine.Selling;
using ExAnte.Engine.Sharing;

namespace ExAnte.Engine.Planning;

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
        (Roster, _workers, _everyRow) = (new Roster(market), workers, everyRow);
        _benchmarkChecks = new(() => CheckRunner.Run(Roster.Present, BenchmarkChecks.Run, everyRow, workers));
        _relaxed = new(() => RelaxationSolver.Solve(Roster, workers));
        _found = new FoundSharing?[Roster.Members.Length];
    }

    public Roster Roster { get; }

    /// <summary>The load-time checks that are the same under every composer.</summary>
    public IReadOnlyList<CheckResult> BenchmarkResults => _benchmarkChecks.Value;

    /// <summary>The relaxation, solved on first use; null where a benchmark failed its checks.</summary>
    public RelaxedMarket? Relaxed => _benchmarkChecks.Value.Exists(check => check.Status == CheckStatus.Failed) ? null : _relaxed.Value;

    /// <summary>Every load-time check under the market's own options, the failed ones included.</summary>
    public IReadOnlyList<CheckResult> Check() => Check(Roster.Market.Options);

    public IReadOnlyList<CheckResult> Check(SaleOptions asked) => Check(Resolve(asked, out string reason), reason);

    public Plan Plan() => Plan(Roster.Market.Options);

    /// <summary>Throws <see cref="FailedChecksException"/> where a check fails.</summary>
    public Plan Plan(SaleOptions asked)
    {
        SaleOptions options = Resolve(asked, out string reason);
        List<CheckResult> checks = Check(options, reason);
        if (checks.Exists(check => check.Status == CheckStatus.Failed))
            throw new FailedChecksException(checks);
        RelaxedMarket relaxed = _relaxed.Value;
        if (options.Composer == ComposerKind.Dynamic)
        {
            DynamicPolicy dynamic = new(Roster, ForEachMember(Share), _workers);
            return new Plan(options, reason, relaxed, dynamic.Costs.Worth, dynamic, checks);
        }

        Shelves shelves = new([.. Roster.Supplies.Select((_, item) => Bins.Of(Roster, item))]);
        Ration[] rations = ForEachMember(member =>
            ComposerRules.IsPostRounded(options.Composer, member) && relaxed.Allotments[member.Index] is var (caps, _, mechanism)
                ? Ration.PostRounded(member, mechanism ?? new GuardedBuyer(member).Mechanism(caps), caps, shelves.Bins)
                : Ration.PreRounded(Share(member))
        );
        RationingPolicy policy = new(Roster, shelves, rations, options, oneGamma: options.Composer != ComposerKind.PreRounding, _workers);
        double guarantee = Roster.Present.Sum(member => member.Count * member.Alpha * Kept(policy, member));
        return new Plan(options, reason, relaxed, guarantee, policy, checks);
    }

    private SaleOptions Resolve(SaleOptions asked, out string reason)
    {
        (ComposerKind composer, reason) = ComposerRules.Resolve(Roster, asked);
        return asked with { Composer = composer };
    }

    private List<CheckResult> Check(SaleOptions options, string reason)
    {
        List<CheckResult> checks = [.. _benchmarkChecks.Value, CheckComposer(options, reason)];
        bool canPlan = checks.TrueForAll(check => check.Status != CheckStatus.Failed);
        Allotment[]? allotments = canPlan ? _relaxed.Value.Allotments : null;
        CheckResult[] Sharing(Member member) => [.. CheckSharing(member, options, allotments).Select(check => WithAdvice(check, options))];

        // A sharing that must be found is needed for every row, so it is never sampled.
        bool MustFind(Member member) =>
            canPlan && member.Buyer is not ICostShares && !ComposerRules.IsPostRounded(options.Composer, member);
        checks.AddRange(CheckRunner.Run(Roster.Present.Where(member => !MustFind(member)), Sharing, _everyRow, _workers));
        checks.AddRange(CheckRunner.Run(Roster.Present.Where(MustFind), Sharing, everyRow: true, _workers));
        return checks;
    }

    private CheckResult CheckComposer(SaleOptions options, string reason)
    {
        string composer = options.Composer.Keyword();
        if (ComposerRules.Obstacle(Roster, options.Composer, options.Order, findShares: true) is not var (missing, buyer))
            return new("composer", null, CheckStatus.Proved, $"the models declare what {composer} needs; it is used because {reason}");
        string advice = ComposerRules.Advice(Roster, options, badShares: false);
        return new("composer", buyer?.Name, CheckStatus.Failed, $"{composer} does not apply, as {missing}. {advice}");
    }

    /// <summary>Takes null where an earlier failure left no planned caps.</summary>
    private CheckResult[] CheckSharing(Member member, SaleOptions options, Allotment[]? allotments)
    {
        CheckResult[] Skipped(string why) => [new(FoundSharing.CheckName, member.Name, CheckStatus.Skipped, why)];
        if (ComposerRules.IsPostRounded(options.Composer, member))
            return Skipped("a post-rounded buyer needs no cost shares");
        if (allotments is null)
            return Skipped("it needs her planned caps, and an earlier check failed");
        return member.Buyer is ICostShares
            ? ShareChecks.Run(member, allotments[member.Index].Caps)
            : [Find(member).Judge(member, options.PartialSharing)];
    }

    private CheckResult WithAdvice(CheckResult check, SaleOptions options)
    {
        if (check.Status != CheckStatus.Failed)
            return check;
        string advice = ComposerRules.Advice(Roster, options, badShares: check.Name != FoundSharing.CheckName);
        if (check.Factor > 0)
            advice += $" Or pass --partial-sharing to accept {options.Composer.Keyword()} with her guarantee scaled by the factor.";
        return check with { Detail = $"{check.Detail}. {advice}" };
    }

    private FoundSharing Find(Member member) =>
        _found[member.Index] ??= FoundSharing.Find(member, _relaxed.Value.Allotments[member.Index].Caps);

    private SharedBuyer Share(Member member)
    {
        if (member.Buyer is not ICostShares)
            return Find(member).Buyer!;
        var (caps, value, _) = _relaxed.Value.Allotments[member.Index];
        GuardedBuyer buyer = new(member);
        double[] shares = new double[caps.Length];
        buyer.Shares(caps, shares);

        // The guarantee is a sum of these very shares, so they are checked even for rows outside the sample.
        return ShareChecks.Imbalance(member, caps, shares, value) is { } fault
            ? throw new FailedChecksException([new(ShareChecks.Balanced, member.Name, CheckStatus.Failed, fault)])
            : new SharedBuyer(buyer, caps, shares);
    }

    /// <summary>The part of her benchmark that the magicians are sure to let through.</summary>
    private double Kept(RationingPolicy policy, Member member)
    {
        if (policy.Rations[member.Index].Shared is not { } shared)
            return policy.Gammas[member.Items[0]] * _relaxed.Value.Allotments[member.Index].Value;
        double kept = 0;
        for (int local = 0; local < member.Items.Length; local++)
            kept += policy.Gammas[member.Items[local]] * shared.Shares[local];
        return kept;
    }

    private T[] ForEachMember<T>(Func<Member, T> make)
    {
        var results = new T[Roster.Members.Length];
        _workers.For(Roster.Present.Length, at => results[Roster.Present[at].Index] = make(Roster.Present[at]));
        return results;
    }
}
