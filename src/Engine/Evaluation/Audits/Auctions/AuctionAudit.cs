using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Lies;
using ExAnte.Engine.Evaluation.Audits.Replays;
using ExAnte.Engine.Evaluation.Audits.Sales;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Evaluation.Audits.Auctions;

/// <summary>Plays a sealed-bid plan through the clearer that real sales use, and holds it to what its composer promises.</summary>
internal sealed class AuctionAudit(SealedPlan plan, int trials, ulong seed, Risk risk, Workers workers)
{
    // Each bidder who is searched takes about fifty clearings.
    private const int TrialsForSearch = 100,
        LeastSearches = 8;

    public List<CheckResult> Run()
    {
        CheckResult replay = Replay.OfSale(trials, (count, threads) => Tally.Of(plan.Sales(count, seed).Outcomes(threads)));
        if (replay.Status == CheckStatus.Failed)
            return [replay, .. Promises.Skipped(Promises.OfSale, Promises.NotRepeatable)];

        var (objective, awards) = Watch();
        LieFindings lies = Search(awards);
        string sales = $"in {trials:N0} sales, nor where ties were forced";
        string truthful = "no lie gained anything against the same rival bids and priority order, ties included";
        return
        [
            awards.Verdict(Promises.Supply, null, $"no item was sold past its supply {sales}"),
            Promises.Skipped(Promises.Budget, null, "no bidder in an auction has a budget"),
            awards.Verdict(Promises.BundleLimits, null, $"no bundle broke its bidder's demand or limits {sales}"),
            Promises.Skipped(Promises.OpeningRate, null, "an auction holds nothing back at random"),
            new SaleMean(plan, objective, risk, workers).AgainstGuarantee(),
            awards.Verdict(Promises.Rationality, null, $"nobody paid more than her bid or was paid {sales}"),
            .. lies.Truthfulness(null, truthful),
            awards.Verdict(AuctionLieSearch.PricesCheck, null, "each bidder tried got her best choice, at prices her bid did not move"),
            Promises.Skipped(Promises.Bound, null, "the bound need not cover an auction"),
            Promises.Skipped(Promises.Ceiling, null, "a ceiling covers only posted prices"),
            replay,
        ];
    }

    private (Tally Objective, PurchaseChecks Awards) Watch()
    {
        double[] outcomes = new double[trials];
        SortedDictionary<int, PurchaseChecks> failed = [];
        plan.Sales(trials, seed).Play(workers, (trial, sale) =>
        {
            outcomes[trial] = sale.Outcome;
            PurchaseChecks found = new();
            found.InspectAwards(sale);
            if (!found.HasFailures)
                return;
            lock (failed)
                failed.Add(trial, found);
        });
        PurchaseChecks awards = new();
        foreach (PurchaseChecks found in failed.Values)
            awards.Add(found);
        return (Tally.Of(outcomes), awards);
    }

    private LieFindings Search(PurchaseChecks awards)
    {
        if (plan.Market.Present.Length == 0)
            return new(0, [], null);
        int searches = Math.Max(LeastSearches, trials / TrialsForSearch);
        var found = new (LieFindings Lies, PurchaseChecks Awards)[searches];
        workers.For(
            searches,
            () => plan.NewClearer(Clearer.Everyone(plan.Market)),
            (sale, at) =>
            {
                PurchaseChecks seen = new();
                AuctionLieSearch search = new(sale, Streams.For(seed, Streams.Purpose.Lies, at), seen);
                found[at] = (search.Run(at), seen);
            },
            "Searching for lies"
        );
        foreach (var (_, seen) in found)
            awards.Add(seen);
        return LieFindings.Merge(found.Select(search => search.Lies));
    }
}
