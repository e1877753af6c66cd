using System.Diagnostics;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Auctions;
using ExAnte.Engine.Evaluation.Audits.Mechanisms;
using ExAnte.Engine.Evaluation.Audits.Replays;
using ExAnte.Engine.Evaluation.Audits.Sales;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits;

/// <summary>Tests a market's promises by simulation: each distinct buyer's mechanism on its own, and then the whole sale.</summary>
/// <param name="planner">The market.</param>
/// <param name="trials">How many sales to play; null to fit them to the market's size.</param>
/// <param name="seed">Decides every draw.</param>
/// <param name="workers">Results do not depend on them.</param>
internal sealed class Auditor(Planner planner, int? trials, ulong seed, Workers workers)
{
    // Work is counted in values drawn.
    private const double ValuesInSales = 1e7,
        ValuesInEachProbe = 2e6;
    private const int LeastTrials = 32,
        MostTrials = 20_000,
        LeastDraws = 2_000,
        MostDraws = 100_000,
        DrawsForTrial = 5;

    public int Trials { get; } =
        trials
        ?? (int)
            Math.Clamp(
                ValuesInSales / planner.Market.Present.Sum(kind => kind.Expected * kind.Items.Length),
                LeastTrials,
                MostTrials
            );

    /// <summary>Ask before planning: a model whose answers change can fail any other check by accident, or crash.</summary>
    public bool IsRepeatable => !Replays.AnyFailed();

    private List<CheckResult> Replays => field ??= Replay.OfModels(planner, seed);

    /// <summary>What does not depend on the composer. It needs only the planned caps, so it runs even where no composer applies.</summary>
    public List<CheckResult> TestMechanisms(Risk risk)
    {
        if (!IsRepeatable)
            return [.. Replays, .. Promises.Skipped(Promises.OfMechanism, Promises.NotRepeatable)];
        if (planner.Relaxed is not { } relaxed)
            return [.. Replays, .. Promises.Skipped(Promises.OfMechanism, "it needs the planned caps, and a benchmark failed its checks")];

        BuyerKind[] sample = CheckRunner.Sample(planner.Market.Present);
        double usual = Math.Clamp(ValuesInEachProbe / sample.Sum(kind => (double)kind.Items.Length), LeastDraws, MostDraws);
        long draws = Math.Max((long)usual, DrawsForTrial * (long)(trials ?? 0));
        CheckResult[] Test(BuyerKind kind) =>
            kind.Ask(() =>
                new MechanismAudit(
                    kind,
                    planner.Market.Objective,
                    draws,
                    Streams.For(seed, Streams.Purpose.Mechanism, kind.Index),
                    risk.Among(sample.Length)
                ).Run(relaxed.Allotments[kind.Index])
            );
        return [.. Replays, .. CheckRunner.Run(planner.Market.Present, Test, everyRow: false, workers, "Testing mechanisms")];
    }

    /// <summary>Takes null where a failed check left no plan.</summary>
    public List<CheckResult> TestSale(Plan? plan, Risk risk) =>
        plan switch
        {
            null => Promises.Skipped(Promises.OfSale, "there is no sale to play, as an earlier check failed"),
            SequentialPlan live => new SaleAudit(live, Trials, seed, risk, workers).Run(),
            SealedPlan auction => new AuctionAudit(auction, Trials, seed, risk, workers).Run(),
            _ => throw new UnreachableException(),
        };
}
