using ExAnte.Engine.Audits.Mechanisms;
using ExAnte.Engine.Audits.Sales;
using ExAnte.Engine.Audits.Statistics;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Running;

namespace ExAnte.Engine.Audits;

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
                ValuesInSales / planner.Roster.Present.Sum(member => (double)member.Count * member.Items.Length),
                LeastTrials,
                MostTrials
            );

    /// <summary>What does not depend on the composer. It needs only the planned caps, so it runs even where no composer applies.</summary>
    public List<CheckResult> TestMechanisms(Risk risk)
    {
        if (planner.Relaxed is not { } relaxed)
            return
            [
                .. Promises.OfMechanism.Select(name =>
                    Promises.Skipped(name, null, "it needs the planned caps, and a benchmark failed its checks")
                ),
            ];
        Member[] sample = CheckRunner.Sample(planner.Roster.Present);
        double usual = Math.Clamp(ValuesInEachProbe / sample.Sum(member => (double)member.Items.Length), LeastDraws, MostDraws);
        long draws = Math.Max((long)usual, DrawsForTrial * (long)(trials ?? 0));
        CheckResult[] Test(Member member) =>
            member.Ask(() =>
                new MechanismAudit(
                    member,
                    planner.Roster.Market.Objective,
                    draws,
                    Streams.For(seed, Streams.Purpose.Mechanism, member.Index),
                    risk.Among(sample.Length)
                ).Run(relaxed.Allotments[member.Index])
            );
        return CheckRunner.Run(planner.Roster.Present, Test, everyRow: false, workers, "Testing mechanisms");
    }

    /// <summary>Takes null where a failed check left no plan.</summary>
    public List<CheckResult> TestSale(Plan? plan, Risk risk) =>
        plan is null
            ? [.. Promises.OfSale.Select(name => Promises.Skipped(name, null, "there is no sale to play, as a load-time check failed"))]
            : new SaleAudit(plan, Trials, seed, risk, workers).Run();
}
