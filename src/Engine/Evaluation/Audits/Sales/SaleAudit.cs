using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Lies;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>Plays a plan through the selling step that real sales use, and holds it to what its composer promises.</summary>
internal sealed class SaleAudit(SequentialPlan plan, int trials, ulong seed, Risk whole, Workers workers)
{
    // Opening rates, the guarantee and lies can each raise a false alarm.
    private readonly Risk _risk = whole.Among(3);

    public List<CheckResult> Run()
    {
        try
        {
            return Play();
        }
        catch (PluginFaultException fault) when (fault.Breach is not null)
        {
            CheckResult broken = Promises.Broken(fault);
            return
            [
                .. Promises.OfSale.Select(name =>
                    name == broken.Name ? broken : Promises.Skipped(name, null, "the engine had to stop the sale")
                ),
            ];
        }
    }

    private List<CheckResult> Play()
    {
        IComposerAudit? openings = plan.NewAudit();
        SortedDictionary<int, PurchaseChecks> batches = [];
        SaleWatcher Watcher(int firstTrial) => new(plan, openings, Streams.For(seed, Streams.Purpose.Watching, firstTrial), batch =>
            {
                lock (batches)
                {
                    if (batch.HasFailures)
                        batches.Add(firstTrial, batch);
                }
            });

        SimulationResult result = new Simulator(plan.Policy, trials, seed) { Observe = Watcher }.Run(workers);
        PurchaseChecks purchaseChecks = new();
        foreach (PurchaseChecks batch in batches.Values)
            purchaseChecks.Add(batch);
        LieFindings lies = new SaleSituations(plan, trials, seed, workers).Search(_risk);
        string sales = $"in {trials:N0} sales";
        return
        [
            Oversold(result)
                ?? purchaseChecks.Verdict(Promises.Supply, null, $"no item was sold past its supply, and each purchase left the stock, {sales}"),
            purchaseChecks.Verdict(Promises.Budget, null, $"nobody paid more than her budget {sales}"),
            purchaseChecks.Verdict(Promises.BundleLimits, null, $"every bundle kept to its buyer's demand and limits {sales}"),
            openings?.Judge(_risk) ?? Promises.Skipped(Promises.OpeningRate, null, "the dynamic composer has no magicians"),
            Guarantee(result.Objective),
            lies.Loss
                ?? purchaseChecks.Verdict(Promises.Rationality, null, $"nobody was found to lose by taking part: {string.Join("; ", Senses())}"),
            .. lies.Truthfulness(
                null,
                plan.Truthfulness == Truthfulness.Bayesian
                    ? "no profitable lie was found, on average over the coins and, for post-rounded buyers, the others' values"
                    : "no profitable lie was found at the stocks that occurred, on average over the coins"
            ),
        ];
    }

    private IEnumerable<string> Senses() =>
        plan
            .Market.Present.Select(kind =>
                !plan.CanPayForNothing(kind) ? "in any outcome, where she pays only for what she receives"
                : plan.IsPostRounded(kind) ? "on average over the coins and the others' values, where she is post-rounded"
                : "on average over the coins, where she pays for chances"
            )
            .Distinct();

    private CheckResult? Oversold(SimulationResult result) =>
        plan.Market.Items.FirstOrDefault(item => result.MaxSold[item.Index] > item.Supply) is { } item
            ? new(
                Promises.Supply,
                null,
                CheckStatus.Failed,
                $"one sale gave out {result.MaxSold[item.Index]} units of '{item.Name}', which has {item.Supply}"
            )
            : null;

    private CheckResult Guarantee(Tally seen)
    {
        OutcomeRange reach = SaleReach();
        string figures =
            $"the mean of {trials:N0} sales is {Witness.Estimate(seen.Mean, seen.StandardError)}, against a guarantee of {plan.Guarantee:G6}";

        if (reach.Refutes(seen, plan.Guarantee, _risk))
            return new(Promises.Guarantee, null, CheckStatus.Failed, figures);

        // Passing says nothing where it could not have failed, unless the sales show the mean to be above the guarantee outright.
        bool couldFail = reach.Refutes(new Tally(trials, 0, 0), plan.Guarantee, _risk);
        return couldFail || plan.Guarantee <= 0 || _risk.ShowsBelow(seen with { Mean = -seen.Mean }, -plan.Guarantee, ceiling: 0)
            ? new(Promises.Guarantee, null, CheckStatus.Sampled, figures)
            : Promises.Skipped(
                Promises.Guarantee,
                null,
                $"{figures}; but so few sales could miss outcomes large enough to explain any shortfall. Raise --trials"
            );
    }

    /// <summary>Buyers who pay only for what they receive cannot together pay more than the supply at its dearest.</summary>
    private OutcomeRange SaleReach()
    {
        CheckedMarket market = plan.Market;
        Objective objective = market.Objective;
        var reaches = new (OutcomeRange Range, double DearestUnit)[market.Present.Length];
        double tail = 1 / Math.Max(100, (double)trials * market.BuyerCount),
            forChances = 0,
            forUnits = 0,
            dearest = 0,
            allowance = 0;
        workers.For(reaches.Length, at =>
            reaches[at] = market.Present[at].Ask(() => OutcomeRange.Of(market.Present[at], objective, tail, reaches.Length))
        );
        foreach (var (kind, (reach, dearestUnit)) in market.Present.Zip(reaches))
        {
            allowance += kind.Count * reach.Allowance;
            if (objective == Objective.Revenue && plan.CanPayForNothing(kind))
                forChances += kind.Count * reach.Ceiling;
            else
                (forUnits, dearest) = (forUnits + (kind.Count * reach.Ceiling), Math.Max(dearest, dearestUnit));
        }

        return new OutcomeRange(forChances + Math.Min(forUnits, dearest * market.Supplies.Sum(supply => (double)supply)), allowance);
    }
}
