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
    private const string ComposerCheck = "composer";

    private readonly Workers _workers;
    private readonly bool _everyRow;
    private readonly Lazy<List<CheckResult>> _benchmarkChecks;
    private readonly Lazy<RelaxedMarket> _relaxed;
    private readonly Dictionary<(IComposer, bool PartialSharing), List<CheckResult>> _buyerChecks = [];

    /// <summary>With everyRow, checks cover each row of a table rather than a sample.</summary>
    public Planner(Market market, Workers workers, bool everyRow = false)
    {
        Market = new CheckedMarket(market);
        _workers = workers;
        _everyRow = everyRow;
        _benchmarkChecks = new(() => CheckRunner.Run(Market.Present, BenchmarkChecks.Run, everyRow, workers));
        _relaxed = new(() => RelaxationSolver.Solve(Market, workers));
        Shares = new MarketShares(Market, _relaxed, workers);
    }

    public CheckedMarket Market { get; }

    /// <summary>The load-time checks that are the same under every composer.</summary>
    public IReadOnlyList<CheckResult> BenchmarkResults => _benchmarkChecks.Value;

    public bool HasSoundBenchmarks => !BenchmarkResults.AnyFailed();

    /// <summary>The relaxation, solved on first use; null where a benchmark failed its checks.</summary>
    public RelaxedMarket? Relaxed => HasSoundBenchmarks ? _relaxed.Value : null;

    /// <summary>Only where the benchmarks are sound.</summary>
    public MarketShares Shares { get; }

    /// <summary>The composer that the options name, or the one that <c>auto</c> takes.</summary>
    public ComposerChoice Choose(SaleOptions asked) => ComposerChoice.For(this, asked);

    /// <summary>Every load-time check under the market's own options, the failed ones included.</summary>
    public IReadOnlyList<CheckResult> Check() => Check(Market.Options);

    public IReadOnlyList<CheckResult> Check(SaleOptions asked) => Check(Choose(asked), asked);

    public Plan Plan() => Plan(Market.Options);

    /// <summary>Throws <see cref="FailedChecksException"/> where a check fails.</summary>
    public Plan Plan(SaleOptions asked) => Plan(Choose(asked), asked);

    /// <summary>Plans a sale under way. Under <c>auto</c> it keeps the composer it began with, whichever would be chosen now.</summary>
    public Plan Resume(string composer)
    {
        IComposer? begun = ComposerList.All.FirstOrDefault(known => known.Name == composer);
        if (begun is null || Market.Options.Composer != SaleOptions.AutoComposer)
            return Plan();
        return Plan(new ComposerChoice(begun, "the sale began with it"), Market.Options);
    }

    /// <summary>Why a composer's checks fail, as a clause that can follow "as" and gives no advice; null where they pass.</summary>
    public string? WhyNot(IComposer composer, SaleOptions options)
    {
        if (composer.FindObstacle(Market, options.Order, findShares: true) is { } obstacle)
            return obstacle.Missing;
        IEnumerable<CheckResult> checks = HasSoundBenchmarks ? BuyerChecks(composer, options) : BenchmarkResults;
        if (checks.FirstOrDefault(check => check.Status == CheckStatus.Failed) is not { } failure)
            return null;
        return $"the check '{failure.Name}' failed for buyer '{failure.Buyer}': {failure.Detail.TrimEnd('.')}";
    }

    private Plan Plan(ComposerChoice choice, SaleOptions asked)
    {
        List<CheckResult> checks = Check(choice, asked);
        if (checks.AnyFailed())
            throw new FailedChecksException(checks);
        SaleOptions options = asked with { Composer = choice.Composer.Name };
        return choice.Composer.Plan(new PlanBasis(Market, options, choice, _relaxed.Value, checks, Shares.Of, _workers));
    }

    private List<CheckResult> Check(ComposerChoice choice, SaleOptions options)
    {
        IComposer composer = choice.Composer;
        List<CheckResult> checks = [.. BenchmarkResults, CheckComposer(choice, options)];
        if (checks.AnyFailed())
        {
            checks.AddRange(CheckRunner.Run(Market.Present, NotReached, _everyRow, _workers));
            return checks;
        }

        List<CheckResult> ofBuyers = BuyerChecks(composer, options);
        string advice = ofBuyers.AnyFailed() ? ComposerChoice.Advice(this, composer, options) : "";
        checks.AddRange(ofBuyers.Select(check => WithAdvice(check, advice, composer)));
        return checks;
    }

    private CheckResult CheckComposer(ComposerChoice choice, SaleOptions options)
    {
        string name = choice.Composer.Name;
        string success = $"the models declare what {name} needs; it is used because {choice.Reason}";
        if (choice.Composer.FindObstacle(Market, options.Order, findShares: true) is not { } obstacle)
            return new(ComposerCheck, null, CheckStatus.Proved, success);
        string advice = HasSoundBenchmarks ? ComposerChoice.Advice(this, choice.Composer, options) : "";
        string failure = $"{name} does not apply, as {obstacle.Missing}. {advice}".TrimEnd();
        return new(ComposerCheck, obstacle.Buyer?.Name, CheckStatus.Failed, failure);
    }

    /// <summary>The checks at each buyer's planned caps, under a composer that has no obstacle.</summary>
    private List<CheckResult> BuyerChecks(IComposer composer, SaleOptions options)
    {
        if (_buyerChecks.TryGetValue((composer, options.PartialSharing), out List<CheckResult>? known))
            return known;
        Allotment[] allotments = _relaxed.Value.Allotments;
        CheckResult[] CheckKind(BuyerKind kind) =>
            [
                .. composer.NeedsShares(kind) ? Shares.Check(kind, options.PartialSharing) : [NeedsNoShares(kind, composer)],
                .. composer.Check(kind, allotments[kind.Index]),
                .. PriceRuleCheck.Run(kind, allotments[kind.Index]),
            ];

        // A sharing that must be found is needed for every row, so it is never sampled.
        bool MustFind(BuyerKind kind) => MarketShares.MustBeFound(kind) && composer.NeedsShares(kind);
        List<CheckResult> checks = CheckRunner.Run(Market.Present.Where(kind => !MustFind(kind)), CheckKind, _everyRow, _workers);
        checks.AddRange(CheckRunner.Run(Market.Present.Where(MustFind), CheckKind, everyRow: true, _workers));
        checks.AddRange(ShoppingCheck.Run(Market.Present.Where(composer.NeedsShares)));
        return _buyerChecks[(composer, options.PartialSharing)] = checks;
    }

    private static CheckResult NeedsNoShares(BuyerKind kind, IComposer composer) =>
        Promises.Skipped(FoundSharing.CheckName, kind.Name, $"{composer.Name} needs no cost shares from her");

    private static CheckResult[] NotReached(BuyerKind kind) =>
        [Promises.Skipped(FoundSharing.CheckName, kind.Name, "an earlier check failed")];

    private static CheckResult WithAdvice(CheckResult check, string advice, IComposer composer)
    {
        if (check.Status != CheckStatus.Failed)
            return check;
        if (check.Factor > 0)
            advice += $" You can also pass --partial-sharing to accept {composer.Name} with her guarantee scaled by the factor.";
        return check with { Detail = $"{check.Detail}. {advice}" };
    }
}
