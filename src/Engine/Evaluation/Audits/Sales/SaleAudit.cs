using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Lies;
using ExAnte.Engine.Evaluation.Audits.Replays;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>Plays a plan through the selling step that real sales use, and holds it to what its composer promises.</summary>
internal sealed class SaleAudit(SequentialPlan plan, int trials, ulong seed, Risk whole, Workers workers)
{
    // Opening rates, lies, the guarantee, the bound and the ceiling can each raise a false alarm.
    private readonly Risk _risk = whole.Among(5);
    private readonly string _sales = $"in {trials:N0} sales";

    public List<CheckResult> Run()
    {
        try
        {
            CheckResult replay = Replay.OfSale(plan, trials, seed);
            return replay.Status == CheckStatus.Failed ? StoppedBy(replay, Promises.NotRepeatable) : [.. Play(), replay];
        }
        catch (PluginFaultException fault) when (fault.Breach is not null)
        {
            return StoppedBy(Promises.Broken(fault), "the engine had to stop the sale");
        }
    }

    private static List<CheckResult> StoppedBy(CheckResult failure, string reason) =>
        [failure, .. Promises.Skipped(Promises.OfSale.Where(name => name != failure.Name), reason)];

    private List<CheckResult> Play()
    {
        IComposerAudit? openings = plan.NewAudit();
        var (result, purchases) = Watch(openings);
        LieFindings lies = new SaleSituations(plan, trials, seed, workers).Search(_risk);
        SaleMean mean = new(plan, result.Objective, _risk, workers);
        string truthful =
            plan.Truthfulness == Truthfulness.Bayesian
                ? "no profitable lie was found, on average over the coins and, for post-rounded buyers, the others' values"
                : "no profitable lie was found at the stocks that occurred, on average over the coins";
        string rational =
            $"nobody was found to lose by taking part: {string.Join("; ", plan.Market.Present.Select(SenseOfLoss).Distinct())}";

        List<CheckResult> checks =
        [
            .. OfPurchases(result, purchases),
            openings?.Judge(_risk)
                ?? Promises.Skipped(Promises.OpeningRate, null, $"the {plan.Composer.Name} composer holds nothing back at random"),
            mean.AgainstGuarantee(),
            lies.Loss ?? purchases.Verdict(Promises.Rationality, null, rational),
            .. lies.Truthfulness(null, truthful),
        ];
        if (checks.AnyFailed())
            return [.. checks, .. Promises.Skipped([Promises.Bound, Promises.Ceiling], Promises.ExplainsExcess)];
        return [.. checks, mean.AgainstBound(), mean.AgainstCeiling()];
    }

    private (SimulationResult Result, PurchaseChecks Purchases) Watch(IComposerAudit? openings)
    {
        SortedDictionary<int, PurchaseChecks> failed = [];
        SaleWatcher Watcher(int firstTrial) => new(plan, openings, Streams.For(seed, Streams.Purpose.Watching, firstTrial), batch =>
            {
                lock (failed)
                {
                    if (batch.HasFailures)
                        failed.Add(firstTrial, batch);
                }
            });

        SimulationResult result = new Simulator(plan.Policy, trials, seed) { Observe = Watcher }.Run(workers);
        PurchaseChecks purchases = new();
        foreach (PurchaseChecks batch in failed.Values)
            purchases.Add(batch);
        return (result, purchases);
    }

    private IEnumerable<CheckResult> OfPurchases(SimulationResult result, PurchaseChecks purchases)
    {
        CheckedMarket market = plan.Market;
        string taken = market.Products.Count > 0
            ? "each purchase took all the units that its products use"
            : "each purchase left the stock";
        yield return Oversold(result)
            ?? purchases.Verdict(Promises.Supply, null, $"no item was sold past its supply, and {taken}, {_sales}");
        yield return purchases.Verdict(Promises.Budget, null, $"nobody paid more than her budget {_sales}");
        yield return purchases.Verdict(Promises.BundleLimits, null, $"every bundle kept to its buyer's demand and limits {_sales}");
        if (market.HasPriceRules)
            yield return purchases.Verdict(PriceRuleCheck.Name, null, $"buyers were offered allowed prices, and charged them, {_sales}");
        if (market.Season is not null)
            yield return purchases.Verdict(Promises.EarlierVisitors, null, $"sampled offers were those of a first visitor, {_sales}");
    }

    private string SenseOfLoss(BuyerKind kind)
    {
        if (!plan.CanPayForNothing(kind))
            return "in any outcome, where she pays only for what she receives";
        if (plan.IsPostRounded(kind))
            return "on average over the coins and the others' values, where she is post-rounded";
        return "on average over the coins, where she pays for chances";
    }

    private CheckResult? Oversold(SimulationResult result)
    {
        if (plan.Market.Items.FirstOrDefault(item => result.MaxSold[item.Index] > item.Supply) is not { } item)
            return null;
        string fault = $"one sale gave out {result.MaxSold[item.Index]} units of '{item.Name}', which has {item.Supply}";
        return new(Promises.Supply, null, CheckStatus.Failed, fault);
    }
}
