using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Counts how often each magician opens the boxes of a spread of turns. Threads share it.</summary>
internal sealed class OpeningRates(RationingPlan plan, RationingPolicy policy) : IComposerAudit
{
    private const int MostTurns = 256;

    // For each of her items, one count for a large bin and then one for a small bin.
    private readonly Dictionary<Turn, (long Opened, long Met)[]> _counts = Turn.Spread(policy.Queue, MostTurns)
        .ToDictionary(turn => turn, turn => new (long, long)[2 * turn.Kind.Items.Length]);

    public void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, RandomSource coins)
    {
        if (!_counts.TryGetValue(turn, out var counts))
            return;
        for (int box = 0; box < counts.Length; box++)
        {
            ItemGates gates = ((RationingSeller)seller).Gates[box / 2];
            var (gate, first, bins) =
                box % 2 == 0
                    ? (gates.Large, gates.FirstSlot, gates.Bins.LargeCount)
                    : (gates.Small, gates.FirstSlot + gates.Bins.LargeCount, gates.Bins.SmallCount);
            var (large, small) = policy.Rations[turn.Kind.Index].Boxes(box / 2, gates.Bins, gates.LargeFirst);
            if ((box % 2 == 0 ? large : small) <= 0)
                continue;
            int opened = 0;
            for (int sale = 0; sale < sales; sale++)
                opened += gate.Opens(stocks[(sale * policy.Layout.Full.Length) + first + coins.NextIndex(bins)], coins);
            Interlocked.Add(ref counts[box].Opened, opened);
            Interlocked.Add(ref counts[box].Met, sales);
        }
    }

    public CheckResult Judge(Risk whole)
    {
        int boxes = _counts.Values.Sum(counts => counts.Count(count => count.Met > 0)),
            exactBoxes = 0;
        if (boxes == 0)
            return Promises.Skipped(Promises.OpeningRate, null, "nothing is offered in the turns that were watched");
        Risk risk = whole.Among(2.0 * boxes);
        BuyerKind?[] firstInexact = FirstInexact();
        Dictionary<BuyerKind, int> ranks = policy.Queue.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (var (turn, counts) in _counts)
        {
            foreach (var (box, (opened, met)) in counts.Index().Where(entry => entry.Item.Met > 0))
            {
                int item = turn.Kind.Items[box / 2];
                double gamma = policy.Gammas[item];
                bool isExact =
                    firstInexact[item] is not { } spoiler
                    || (policy.Order == ArrivalOrder.Listed && (ranks[turn.Kind], turn.Copy).CompareTo((ranks[spoiler], 0)) <= 0);
                exactBoxes += isExact ? 1 : 0;
                if (
                    risk.ShowsBelow(opened, met, gamma - Tolerance.Solver)
                    || (isExact && risk.ShowsAbove(opened, met, gamma + Tolerance.Solver))
                )
                {
                    return new(
                        Promises.OpeningRate,
                        turn.Kind.Name,
                        CheckStatus.Failed,
                        $"{turn}, her box for '{turn.Kind.ItemName(box / 2)}' opened in "
                            + $"{(double)opened / met:0.####} of {met:N0} sales, "
                            + $"where it should be {(isExact ? "exactly" : "at least")} gamma, {gamma:0.####}"
                    );
                }
            }
        }

        return new(
            Promises.OpeningRate,
            null,
            CheckStatus.Sampled,
            $"{boxes:N0} boxes in {_counts.Count:N0} turns opened at a rate of at least gamma; "
                + $"the {exactBoxes:N0} that follow only exact boxes opened at gamma"
        );
    }

    /// <summary>
    /// For each item, the first group whose box only bounds her sales, after which the magician may open more often than it must.
    /// </summary>
    private BuyerKind?[] FirstInexact()
    {
        var first = new BuyerKind?[policy.Gammas.Length];
        foreach (BuyerKind kind in policy.Queue.Where(kind => !policy.IsPostRounded(kind)))
        {
            double[] caps = policy.Rations[kind.Index].Units;
            for (int local = 0; local < caps.Length; local++)
            {
                if (caps[local] > 0 && first[kind.Items[local]] is null && !SellsHerCap(kind, caps))
                    first[kind.Items[local]] = kind;
            }
        }

        return first;
    }

    private bool SellsHerCap(BuyerKind kind, double[] caps) =>
        caps.Length == 1
        && kind.Buyer is IPostRoundable buyer
        && kind.Ask(() => buyer.SaleChance(plan.PlannedMechanism(kind), 0, 1)) >= caps[0] * (1 - Tolerance.Arithmetic);
}
