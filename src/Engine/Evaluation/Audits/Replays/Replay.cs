using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Replays;

/// <summary>Repeats one seed on one thread and on several, which finds coins of a model's own and state that threads share.</summary>
internal static class Replay
{
    private const int BuyersOfModel = 2,
        MostSales = 200,
        SaleThreads = 3;

    private const string OwnCoins =
        "The likely cause is System.Random, the clock, or a field that one call leaves for the next. "
        + "Draw only from the RandomSource that is passed in";
    private const string SharedScratch =
        "The likely cause is scratch space that threads share, such as an array in a field. Use local variables or stackalloc";

    /// <summary>The fault lies in a model's code, so it tries only the buyers of each model who have the most items.</summary>
    public static List<CheckResult> OfModels(Planner planner, ulong seed)
    {
        BuyerKind[] kinds =
        [
            .. CheckRunner
                .Sample(planner.Market.Present)
                .GroupBy(kind => kind.Group.Entry.Model)
                .SelectMany(model => model.OrderByDescending(kind => kind.Items.Length).Take(BuyersOfModel)),
        ];
        List<CheckResult> checks = [];
        foreach (BuyerKind kind in kinds.Where(kind => kind.Buyer is IDirectBuyer))
            checks.Add(Judge(kind, ModelCall.OfDirect(kind, seed)));

        // A linear program's mechanism comes from the relaxation, which an unrepeatable model could derail.
        if (checks.AnyFailed() || kinds.Length == checks.Count || planner.Relaxed is not { } relaxed)
            return checks;
        foreach (BuyerKind kind in kinds.Where(kind => kind.Buyer is not IDirectBuyer))
        {
            IEnumerable<MechanismAtCaps> subjects = MechanismAtCaps.Of(kind, relaxed.Allotments[kind.Index], 1, seed);
            checks.Add(Judge(kind, ModelCall.OfSelling(kind, [.. subjects.Select(subject => subject.Mechanism)], seed)));
        }

        return checks;
    }

    /// <summary>Plays a tenth of the audit's sales again, for faults that show only at the offers of the plan.</summary>
    public static CheckResult OfSale(SequentialPlan plan, int trials, ulong seed) =>
        OfSale(trials, (count, workers) => new Simulator(plan.Policy, count, seed).Run(workers).Objective);

    /// <summary>Takes a way to play so many sales from one seed.</summary>
    public static CheckResult OfSale(int trials, Func<int, Workers, Tally> play)
    {
        int count = Math.Clamp(trials / 10, 2, MostSales);
        Tally first = play(count, Workers.Single);
        string sales = $"{count:N0} sales";
        string? fault = null;
        if (play(count, Workers.Single) != first)
            fault = $"{sales} came out differently when one seed was replayed on one thread. {OwnCoins}";
        else if (play(count, new Workers(SaleThreads)) != first)
            fault = $"{sales} came out differently on several threads than on one. {SharedScratch}";
        return Promises.Verdict(Promises.Repeatable, null, fault, $"{sales} came out the same when replayed on one thread and on several");
    }

    private static CheckResult Judge(BuyerKind kind, IEnumerable<ModelCall> calls)
    {
        string? fault = kind.Ask(() => calls.Select(FaultIn).FirstOrDefault(found => found is not null));
        return Promises.Verdict(
            Promises.Repeatable,
            kind.Name,
            fault is null ? null : $"in the model '{kind.Group.Entry.Model}', {fault}",
            "her model gave the same answers when one seed was replayed on one thread and on several"
        );
    }

    private static string? FaultIn(ModelCall call)
    {
        int[] Answers() => [.. Enumerable.Range(0, call.Count).Select(call.NewCaller())];

        int[] first = Answers();
        if (!first.AsSpan().SequenceEqual(Answers()))
            return $"{call.Member} answered differently when one seed was replayed on one thread. {OwnCoins}";
        if (new CallRace(call, first).FindsDifference())
            return $"{call.Member} answered differently on several threads than on one. {SharedScratch}";
        return null;
    }
}
