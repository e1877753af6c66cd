using ExAnte.Engine.Baselines.Auctions;
using ExAnte.Engine.Baselines.FixedPrices;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Failures;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Running;
using ExAnte.Engine.Selling;
using ExAnte.Engine.Simulation;

namespace ExAnte.Engine.Baselines;

/// <summary>Makes a <see cref="Comparison"/>.</summary>
internal sealed class Contest(Planner planner, int trials, ulong seed, Workers workers)
{
    private readonly Roster _roster = planner.Roster;
    private readonly List<Contender> _rows = [];
    private readonly List<(string, string)> _leftOut = [];

    /// <summary>
    /// Runs once. Takes the plan of the market's own options if the caller has it. Refuses a market to which no composer applies.
    /// </summary>
    public Comparison Run(Plan? chosen = null)
    {
        Plan plan = AddComposers(chosen);
        AddBaseline(Contender.StaticPrices, StaticPolicy.Obstacle(_roster), () => StaticPrices(plan));
        AddBaseline(Contender.Myerson, MyersonAuction.Obstacle(_roster), () =>
            new(
                Contender.Myerson,
                MyersonAuction.Play(_roster, plan.Relaxed.ShadowPrices[0] ?? 0, trials, seed, workers),
                Truthfulness.DominantStrategy
            )
        );
        AddBaseline(Contender.Prophet, Prophet.Obstacle(_roster), () =>
            new(Contender.Prophet, Prophet.Play(_roster, trials, seed, workers), null) { IsOutsideClass = Prophet.IgnoresBudgets(_roster) }
        );

        // A model may bound a narrow class, such as prices from a list, and only the result can tell that a baseline is not in it.
        Contender Classified(Contender row) =>
            row.IsBaseline && row.Tally.IsFarAbove(plan.Bound) ? row with { IsOutsideClass = true } : row;
        return new Comparison(plan, _rows.ConvertAll(Classified), _leftOut, seed);
    }

    private Plan AddComposers(Plan? chosen)
    {
        ComposerKind own = ComposerRules.Resolve(_roster, _roster.Market.Options).Composer;
        Plan? kept = chosen;
        foreach (ComposerKind composer in Enum.GetValues<ComposerKind>().Where(composer => composer != ComposerKind.Auto))
        {
            if ((composer == chosen?.Composer ? chosen : TryPlan(composer, own)) is not { } plan)
                continue;
            _rows.Add(new(composer.Keyword(), Play(plan.Policy), plan.Truthfulness, plan.Guarantee));
            kept = composer == own ? plan : kept ?? plan;
        }

        // With no row at all, planning again gives the refusal that the other commands give.
        return kept ?? planner.Plan();
    }

    private Plan? TryPlan(ComposerKind composer, ComposerKind own)
    {
        SaleOptions options = _roster.Market.Options with { Composer = composer };
        string? reason = ComposerRules.Obstacle(_roster, composer, options.Order, findShares: true)?.Missing
            ?? (composer == own ? null : Duplication(composer));
        try
        {
            if (reason is null)
                return planner.Plan(options);
        }
        catch (RefusalException refusal) when (refusal.Kind == FailureKind.Assumption)
        {
            string first = refusal.Message.Split('\n')[0].Split(". Use --composer")[0].TrimEnd('.');
            reason = char.ToLowerInvariant(first[0]) + first[1..];
        }

        _leftOut.Add((composer.Keyword(), reason));
        return null;
    }

    private string? Duplication(ComposerKind composer)
    {
        int postRounded = _roster.Present.Count(member => ComposerRules.IsPostRounded(composer, member));
        return composer != ComposerKind.Hybrid ? null
            : postRounded == 0 ? "it would pre-round every buyer, as pre-rounding does"
            : postRounded == _roster.Present.Length ? "it would post-round every buyer, as post-rounding does"
            : null;
    }

    private void AddBaseline(string name, string? obstacle, Func<Contender> play)
    {
        if (obstacle is null)
            _rows.Add(play());
        else
            _leftOut.Add((name, obstacle));
    }

    private Contender StaticPrices(Plan plan)
    {
        FoundPrices found = PriceFinder.Find(_roster, plan.Relaxed, seed, workers);

        // A buyer whose order is cut to the last units might have done better to ask for something else.
        Truthfulness? truthfulness = _roster.Present.Any(member => member.WantsSeveralUnits) ? null : Truthfulness.DominantStrategy;
        return new(Contender.StaticPrices, Play(new StaticPolicy(_roster, found.Prices)), truthfulness) { Prices = found };
    }

    private double[] Play(ISalePolicy policy)
    {
        double[] outcomes = new double[trials];
        new Simulator(policy, trials, seed) { Observe = firstTrial => new Recorder(outcomes, firstTrial) }.Run(workers);
        return outcomes;
    }

    private sealed class Recorder(double[] record, int firstTrial) : ISaleObserver
    {
        public void BeforeTurn(Seller seller, Member member, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) { }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => outcomes.CopyTo(record.AsSpan(firstTrial));
    }
}
