using System.Diagnostics;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines.Auctions;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines;

/// <summary>Makes a <see cref="Comparison"/>.</summary>
internal sealed class ComparisonRunner(Planner planner, int trials, ulong seed, Workers workers)
{
    private readonly CheckedMarket _market = planner.Market;
    private readonly List<ComparisonRow> _rows = [];
    private readonly List<(string, string)> _leftOut = [];

    // A buyer whose order is cut to the last units might have done better to ask for something else.
    private Truthfulness? TruthfulnessOfFixedPrices =>
        _market.Present.Any(kind => kind.WantsSeveralUnits) ? null : Truthfulness.DominantStrategy;

    /// <summary>
    /// Runs once. Takes the plan of the market's own options if the caller has it. Refuses a market to which no composer applies.
    /// </summary>
    public Comparison Run(Plan? chosen = null)
    {
        Plan plan = AddComposers(chosen);
        AddBaseline(ComparisonRow.StaticPrices, PriceFinder.Obstacle(_market), () => StaticPrices(plan));
        AddBaseline(ComparisonRow.BidPrices, StaticPolicy.Obstacle(_market), () => BidPrices(plan));
        AddBaseline(ComparisonRow.Myerson, MyersonAuction.Obstacle(_market), Myerson);
        AddBaseline(ComparisonRow.Prophet, Prophet.Obstacle(_market), Hindsight);

        // A model may bound a narrow class, such as prices from a list, and only the result can tell that a baseline is not in it.
        ComparisonRow Classified(ComparisonRow row) =>
            !row.IsLiveComposer && row.Tally.IsFarAbove(plan.Bound) ? row with { IsOutsideClass = true } : row;
        return new Comparison(plan, _rows.ConvertAll(Classified), _leftOut, seed);
    }

    private Plan AddComposers(Plan? chosen)
    {
        IComposer own = chosen?.Composer ?? planner.Choose(_market.Options).Composer;
        Plan? kept = null;
        foreach (IComposer composer in ComposerList.All)
        {
            Plan? plan = composer == chosen?.Composer ? chosen : TryPlan(composer, isOwn: composer == own);
            if (plan is null)
                continue;
            _rows.Add(new(composer.Name, Play(plan), plan.Truthfulness, plan));
            if (kept is null || composer == own)
                kept = plan;
        }

        // With no such row, planning again gives the refusal that the other commands give.
        return kept ?? planner.Plan();
    }

    private Plan? TryPlan(IComposer composer, bool isOwn)
    {
        SaleOptions options = _market.Options with { Composer = composer.Name };
        string? reason = composer.FindObstacle(_market, options.Order, findShares: true)?.Missing;
        if (!isOwn)
            reason ??= composer.FindDuplication(_market);
        try
        {
            reason ??= planner.WhyNot(composer, options);
            if (reason is null)
                return planner.Plan(options);
        }
        catch (RefusalException refusal) when (refusal.Kind == FailureKind.Assumption)
        {
            string first = refusal.Message.Split('\n')[0].Split(". Use --composer")[0].TrimEnd('.');
            reason = char.ToLowerInvariant(first[0]) + first[1..];
        }

        _leftOut.Add((composer.Name, reason));
        return null;
    }

    private void AddBaseline(string name, string? obstacle, Func<ComparisonRow> play)
    {
        if (obstacle is null)
            _rows.Add(play());
        else
            _leftOut.Add((name, obstacle));
    }

    private ComparisonRow StaticPrices(Plan plan)
    {
        FoundPrices found = PriceFinder.Find(_market, plan.Relaxed, seed, workers);
        return new(ComparisonRow.StaticPrices, Play(new StaticPolicy(_market, found.Prices)), TruthfulnessOfFixedPrices) { Prices = found };
    }

    private ComparisonRow BidPrices(Plan plan) =>
        new(ComparisonRow.BidPrices, Play(BidPricing.Policy(_market, plan.Relaxed, seed, workers)), TruthfulnessOfFixedPrices);

    private ComparisonRow Myerson() =>
        new(ComparisonRow.Myerson, MyersonAuction.Play(_market, trials, seed, workers), Truthfulness.DominantStrategy);

    private ComparisonRow Hindsight() =>
        new(ComparisonRow.Prophet, Prophet.Play(_market, trials, seed, workers), null) { IsOutsideClass = Prophet.IgnoresBudgets(_market) };

    private double[] Play(Plan plan) =>
        plan switch
        {
            SequentialPlan live => Play(live.Policy),
            SealedPlan auction => auction.Sales(trials, seed).Outcomes(workers),
            _ => throw new UnreachableException(),
        };

    private double[] Play(ISalePolicy policy)
    {
        double[] outcomes = new double[trials];
        new Simulator(policy, trials, seed) { Record = outcomes }.Run(workers);
        return outcomes;
    }
}
