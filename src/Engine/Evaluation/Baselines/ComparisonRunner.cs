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

    /// <summary>
    /// Runs once. Takes the plan of the market's own options if the caller has it. Refuses a market to which no composer applies.
    /// </summary>
    public Comparison Run(SequentialPlan? chosen = null)
    {
        SequentialPlan plan = AddComposers(chosen);
        AddBaseline(ComparisonRow.StaticPrices, StaticPolicy.Obstacle(_market), () => StaticPrices(plan));
        AddBaseline(ComparisonRow.Myerson, MyersonAuction.Obstacle(_market), () =>
            new(
                ComparisonRow.Myerson,
                MyersonAuction.Play(_market, plan.Relaxed.ShadowPrices[0] ?? 0, trials, seed, workers),
                Truthfulness.DominantStrategy
            )
        );
        AddBaseline(ComparisonRow.Prophet, Prophet.Obstacle(_market), () =>
            new(ComparisonRow.Prophet, Prophet.Play(_market, trials, seed, workers), null) { IsOutsideClass = Prophet.IgnoresBudgets(_market) }
        );

        // A model may bound a narrow class, such as prices from a list, and only the result can tell that a baseline is not in it.
        ComparisonRow Classified(ComparisonRow row) =>
            row.IsBaseline && row.Tally.IsFarAbove(plan.Bound) ? row with { IsOutsideClass = true } : row;
        return new Comparison(plan, _rows.ConvertAll(Classified), _leftOut, seed);
    }

    private SequentialPlan AddComposers(SequentialPlan? chosen)
    {
        IComposer own = ComposerChoice.For(_market, _market.Options).Composer;
        SequentialPlan? kept = chosen;
        foreach (IComposer composer in ComposerList.All)
        {
            if ((composer == chosen?.Composer ? chosen : TryPlan(composer, own)) is not { } plan)
                continue;
            _rows.Add(new(composer.Name, Play(plan.Policy), plan.Truthfulness, plan.Guarantee));
            kept = composer == own ? plan : kept ?? plan;
        }

        // With no row at all, planning again gives the refusal that the other commands give.
        return kept ?? (SequentialPlan)planner.Plan();
    }

    private SequentialPlan? TryPlan(IComposer composer, IComposer own)
    {
        SaleOptions options = _market.Options with { Composer = composer.Name };
        string? reason = composer.FindObstacle(_market, options.Order, findShares: true)?.Missing
            ?? (composer == own ? null : composer.FindDuplication(_market));
        try
        {
            if (reason is null)
                return (SequentialPlan)planner.Plan(options);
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

    private ComparisonRow StaticPrices(SequentialPlan plan)
    {
        FoundPrices found = PriceFinder.Find(_market, plan.Relaxed, seed, workers);

        // A buyer whose order is cut to the last units might have done better to ask for something else.
        Truthfulness? truthfulness = _market.Present.Any(kind => kind.WantsSeveralUnits) ? null : Truthfulness.DominantStrategy;
        return new(ComparisonRow.StaticPrices, Play(new StaticPolicy(_market, found.Prices)), truthfulness) { Prices = found };
    }

    private double[] Play(ISalePolicy policy)
    {
        double[] outcomes = new double[trials];
        new Simulator(policy, trials, seed) { Observe = firstTrial => new OutcomeRecorder(outcomes, firstTrial) }.Run(workers);
        return outcomes;
    }

    private sealed class OutcomeRecorder(double[] record, int firstTrial) : ISaleObserver
    {
        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) { }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => outcomes.CopyTo(record.AsSpan(firstTrial));
    }
}
